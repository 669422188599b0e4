// The package's entry point would load all of its generators.
declare module "seedrandom/lib/alea.js" {
  export default function alea(seed: string): { int32(): number };
}
