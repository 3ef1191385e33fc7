/** A key of the case, as /openapi.json declares it. */
interface Schema {
  type?: string | string[];
  description?: string;
  enum?: string[];
  "x-aliases"?: string[];
  default?: unknown;
  minimum?: number;
  maximum?: number;
  maxItems?: number;
  required?: string[];
  properties?: Record<string, Schema>;
  items?: Schema;
  "x-quantity"?: string;
  "x-unit"?: string;
  "x-same-as"?: string;
  "x-schedule"?: boolean;
}

/** With its size in the unit of a bare number. */
interface Unit { name: string; size: number }

/** A file, as the service takes it. */
interface Upload { name: string; base64: string }

interface Progress { stage: string; fraction?: number }

type Child = import("../report/dom.js").Child;

/** One of the tabs. `root` is on the page between `enter` and `leave`. */
interface Tab {
  name: string;
  root: HTMLElement;
  enter(): void;
  leave(): void;
}
