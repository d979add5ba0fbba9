import seedrandom from 'seedrandom';

/** A stream of random numbers that depends on its seed alone. */
export interface Random {
  /** Uniform on (0, 1): never 0 or 1. */
  uniform(): number;
  /** A whole number from 0 to `count` − 1. */
  below(count: number): number;
  /** Standard normal. */
  normal(): number;
}

// Marsaglia and Tsang's ziggurat: 128 layers of equal area under exp(−x²/2).
const LAYERS = 128;
const TAIL_START = 3.442619855899;
const LAYER_AREA = 9.91256303526217e-3;

const bell = (x: number): number => Math.exp(-0.5 * x * x);

const layerWidths = new Float64Array(LAYERS + 1);
layerWidths[0] = LAYER_AREA / bell(TAIL_START);
layerWidths[1] = TAIL_START;
for (let i = 2; i < LAYERS; i++) {
  const below = layerWidths[i - 1];
  layerWidths[i] = Math.sqrt(-2 * Math.log(LAYER_AREA / below + bell(below)));
}

export function seededRandom(seed: string): Random {
  // xor128 is fast but linear in its seed, so seeds that differ by a letter are scrambled first.
  const { int32 } = seedrandom.xor128(String(seedrandom(seed)()));
  const uniform = (): number => (int32() + 2147483648.5) / 4294967296;

  const tail = (): number => {
    for (;;) {
      const excess = -Math.log(uniform()) / TAIL_START;
      if (-2 * Math.log(uniform()) > excess * excess) return TAIL_START + excess;
    }
  };

  const normal = (): number => {
    for (;;) {
      const bits = int32();
      const layer = bits & (LAYERS - 1);
      const x = (((bits >> 7) + 0.5) / 16777216) * layerWidths[layer];
      if (Math.abs(x) < layerWidths[layer + 1]) return x;
      if (layer === 0) return Math.sign(x) * tail();
      const low = bell(layerWidths[layer]);
      if (low + uniform() * (bell(layerWidths[layer + 1]) - low) < bell(x)) return x;
    }
  };

  return { uniform, below: (count) => Math.floor(uniform() * count), normal };
}

/** The next `count` standard normals of a stream. */
export function normalDraws(random: Random, count: number): Float64Array {
  const draws = new Float64Array(count);
  for (let i = 0; i < count; i++) draws[i] = random.normal();
  return draws;
}
