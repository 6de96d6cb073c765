import createClient from "openapi-fetch";
import type { paths } from "./rc-sections.js";

const client = createClient<paths>({ baseUrl: process.argv[2] });
const { data, error } = await client.POST("/v1/check", {
  body: {
    member: "beam",
    section: {
      shape: { type: "rectangle", width_mm: 300, height_mm: 600 },
      concrete: { grade: "C30/37" },
      steel: { grade: "B500B" },
      cover_mm: 35,
      reinforcement: [
        { type: "row", face: "bottom", count: 4, diameter_mm: 20 },
        { type: "row", face: "top", count: 2, diameter_mm: 16 },
      ],
    },
    links: { type: "given", diameter_mm: 10, spacing_mm: 150 },
    loads: [{ id: "ULS", my_knm: 180, vz_kn: 120 }],
  },
});
if (error) throw new Error(error.detail);
if (typeof data === "string") throw new Error("Text comes only for an Accept header that asks for it.");
console.log(data.passed ? "passed" : "failed", data.governing.check, data.utilisation?.toFixed(3));
