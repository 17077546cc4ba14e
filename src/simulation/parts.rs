//! Long work as numbered parts, so that it can be shared among workers, shown as it goes, and stopped.
//!
//! A part's result depends only on its number, and results are absorbed in order. So the figures are the same
//! however many workers there are.

/// What one part found.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Partial {
    pub figures: Vec<f64>,
    pub counts: Vec<u32>,
}

pub(crate) trait Divided {
    fn parts(&self) -> usize;
    fn work(&mut self, part: usize) -> Partial;
    fn absorb(&mut self, partial: Partial);

    /// How many workers there is memory for.
    fn most_workers(&self) -> usize {
        usize::MAX
    }

    /// Does all the parts here.
    fn finish(&mut self) {
        for part in 0..self.parts() {
            let partial = self.work(part);
            self.absorb(partial);
        }
    }
}

impl Partial {
    pub fn of(figures: Vec<f64>) -> Self {
        Self {
            figures,
            counts: Vec::new(),
        }
    }

    /// Most counts are small, so each takes seven bits to a byte, with the eighth saying that more follow.
    pub fn to_bytes(&self) -> Vec<u8> {
        let mut bytes = Vec::with_capacity(4 + 8 * self.figures.len() + 2 * self.counts.len());
        bytes.extend((self.figures.len() as u32).to_le_bytes());
        bytes.extend(self.figures.iter().flat_map(|figure| figure.to_le_bytes()));
        for mut count in self.counts.iter().copied() {
            while count >= 0x80 {
                bytes.push(count as u8 | 0x80);
                count >>= 7;
            }
            bytes.push(count as u8);
        }
        bytes
    }

    pub fn from_bytes(bytes: &[u8]) -> Option<Self> {
        let (length, rest) = bytes.split_first_chunk()?;
        let (figures, counts) = rest.split_at_checked(8 * u32::from_le_bytes(*length) as usize)?;
        let count = |bytes: &[u8]| {
            bytes
                .iter()
                .rev()
                .fold(0, |count, byte| count << 7 | u32::from(byte & 0x7F))
        };
        Some(Self {
            figures: figures
                .as_chunks()
                .0
                .iter()
                .map(|figure| f64::from_le_bytes(*figure))
                .collect(),
            counts: counts
                .split_inclusive(|byte| *byte < 0x80)
                .map(count)
                .collect(),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    proptest! {
        #![proptest_config(crate::testing::seeded(50))]

        #[test]
        fn a_partial_survives_the_trip_between_workers(figures in prop::collection::vec(-1e9..1e9, 0..5), counts in prop::collection::vec((any::<u32>(), 0..32_u32), 0..20)) {
            let partial = Partial { figures, counts: counts.into_iter().map(|(count, shift)| count >> shift).collect() };
            prop_assert_eq!(Partial::from_bytes(&partial.to_bytes()), Some(partial));
        }
    }
}
