import { execFileSync } from "node:child_process";

import { chromium } from "playwright-core";

/** The machine's own Chromium, headless, with WebGL in software. */
export const launchBrowser = () => chromium.launch({
  executablePath: process.env.CHROMIUM ?? String(execFileSync("which", ["chromium"])).trim(),
  args: ["--disable-quic", "--enable-unsafe-swiftshader"],
});
