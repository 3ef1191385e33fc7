// A client whose types openapi-typescript has written from /openapi.json. Its argument is the URL.
import createClient from "openapi-fetch";
import type { paths } from "./api.js";

declare const process: { argv: string[] };

const client = createClient<paths>({ baseUrl: process.argv[2] });
const bar = {
  material: { youngs_modulus: "210 GPa", poisson_ratio: 0.3 },
  segment: [{ length: 200, diameter: 20 }],
  clamping: { scheme: "chuck" as const },
};

const { data } = await client.POST("/v1/run", {
  body: { case: bar, model: "beam", at: [200], set: { "force.radial": 100, "title": "a bar" } },
});
const deflection: number | undefined = data?.stations[0].deflection_um;
const model: "beam" | "harmonic" | "solid" | undefined = data?.model;

const { error } = await client.POST("/v1/run", { body: { case: bar, set: ["segment.1.bore=30"] } });
console.log(JSON.stringify([deflection, model, error?.error.key]));

export async function mistakes() {
  // @ts-expect-error There is no such model.
  await client.POST("/v1/run", { body: { case: bar, model: "bean" } });
  // @ts-expect-error A run has no lobes.
  return data?.lobes;
}
