// Declared quantities for trying units on, and ways to ask about one spelling.
import { checkConnection, getCatalogEntry } from "../../shared/index.ts";

export const declare = (unit, more) => ({ Q: { parent: "Float", unit, ...more } });

const UNITS = {
  Cp: "J/(kg·K)",
  Conductivity: "W/(m·K)",
  Film: "W/(m²·K)",
  Expansion: "1/K",
  Sfc: "kg/(N·s)",
  Omega: "rad/s",
  Speed: "rpm",
  Flow: "m³/s",
  Viscosity: "Pa·s",
  Rigidity: "N·m²",
  Resistance: "Ohm",
  Ratio: "unitless",
  Toughness: "MPa·m^0.5",
  Kelvins: "K",
  Drop: "delta_degC",
};

export const QUANTITIES = {
  ...Object.fromEntries(Object.entries(UNITS).map(([name, unit]) => [name, { parent: "Float", unit }])),
  Rise: { parent: "Float", unit: "K", difference: true },
  Loss: { parent: "Pressure", difference: true },
};

export const conversion = (source, target, types = QUANTITIES) => {
  const { fit, problems } = checkConnection({ source, target, types });
  return fit === "identical" ? { factor: 1, offset: 0 } : problems[0].conversion;
};

/** How a declaration reads the unit. */
export const declared = (unit) => getCatalogEntry({ name: "Q", types: declare(unit) });
