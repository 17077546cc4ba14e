//! Random numbers that are the same on every machine.

/// 2⁶⁴ over the golden ratio. Stepping by it visits every state.
const STEP: u64 = 0x9E37_79B9_7F4A_7C15;
const FIRST_MULTIPLIER: u64 = 0xBF58_476D_1CE4_E5B9;
const SECOND_MULTIPLIER: u64 = 0x94D0_49BB_1331_11EB;
/// How many random bits a uniform number holds: those of an `f64`'s mantissa.
const UNIFORM_BITS: u32 = 52;

/// SplitMix64 (Steele, Lea and Flood 2014): a counter, scrambled at each step.
#[derive(Clone)]
pub(crate) struct Stream {
    state: u64,
}

impl Stream {
    /// One of a seed's many streams. Any seed will do, zero included.
    pub fn new(seed: u64, number: u64) -> Self {
        // Both are scrambled, so that neighbouring seeds and numbers give unrelated streams.
        let scrambled = |state| Self { state }.next();
        Self {
            state: scrambled(scrambled(seed) ^ number),
        }
    }

    /// The next 64 random bits.
    pub fn next(&mut self) -> u64 {
        self.state = self.state.wrapping_add(STEP);
        let mixed = (self.state ^ (self.state >> 30)).wrapping_mul(FIRST_MULTIPLIER);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(SECOND_MULTIPLIER);
        mixed ^ (mixed >> 31)
    }

    /// Between 0 and 1, and never either.
    pub fn uniform(&mut self) -> f64 {
        let bits = self.next() >> (u64::BITS - UNIFORM_BITS);
        (bits as f64 + 0.5) / (1_u64 << UNIFORM_BITS) as f64
    }

    /// A whole number from 0 up to `bound`, and never `bound` itself.
    pub fn below(&mut self, bound: usize) -> usize {
        // The top 32 bits are a fraction, which is scaled without a division.
        let fraction = self.next() >> 32;
        ((fraction * bound as u64) >> 32) as usize
    }
}
