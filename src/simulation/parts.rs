//! Long work as numbered parts, so that it can be shared among workers, shown as it goes, and
//! stopped.
//!
//! A part's result depends only on its number, and results are absorbed in order. So the figures
//! are the same however many workers there are.

/// What one part found. Each job decides what its numbers mean.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Partial {
    pub figures: Vec<f64>,
    pub counts: Vec<u32>,
}

/// Every worker makes its own copy of the job. Any may work a part, and one absorbs them all.
pub(crate) trait Divided {
    /// How many parts there are.
    fn parts(&self) -> usize;
    /// Does one part. Parts may be worked in any order.
    fn work(&mut self, part: usize) -> Partial;
    /// Adds the next part's result to the totals.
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

impl<D: Divided + ?Sized> Divided for Box<D> {
    fn parts(&self) -> usize {
        D::parts(self)
    }

    fn work(&mut self, part: usize) -> Partial {
        D::work(self, part)
    }

    fn absorb(&mut self, partial: Partial) {
        D::absorb(self, partial);
    }

    fn most_workers(&self) -> usize {
        D::most_workers(self)
    }
}

// Most counts are small, so each is written seven bits to a byte, lowest first. The eighth bit says
// that more bytes follow.
const BITS_IN_A_BYTE: u32 = 7;
const MORE_FOLLOW: u8 = 0x80;

impl Partial {
    pub fn of(figures: Vec<f64>) -> Self {
        Self {
            figures,
            counts: Vec::new(),
        }
    }

    /// For the trip between workers: the number of figures, the figures, then the counts.
    pub fn to_bytes(&self) -> Vec<u8> {
        let likely_size = size_of::<u32>() + size_of_val(&self.figures[..]) + 2 * self.counts.len();
        let mut bytes = Vec::with_capacity(likely_size);
        bytes.extend((self.figures.len() as u32).to_le_bytes());
        bytes.extend(self.figures.iter().flat_map(|figure| figure.to_le_bytes()));
        for &count in &self.counts {
            write_count(count, &mut bytes);
        }
        bytes
    }

    /// Nothing if the bytes are cut short.
    pub fn from_bytes(bytes: &[u8]) -> Option<Self> {
        let (length, rest) = bytes.split_first_chunk()?;
        let length = u32::from_le_bytes(*length) as usize;
        let (figures, counts) = rest.split_at_checked(size_of::<f64>() * length)?;
        let (figures, _) = figures.as_chunks();
        let counts = counts.split_inclusive(|byte| *byte < MORE_FOLLOW);
        Some(Self {
            figures: figures.iter().copied().map(f64::from_le_bytes).collect(),
            counts: counts.map(read_count).collect(),
        })
    }
}

#[inline]
fn write_count(mut count: u32, bytes: &mut Vec<u8>) {
    while count >= u32::from(MORE_FOLLOW) {
        bytes.push(count as u8 | MORE_FOLLOW);
        count >>= BITS_IN_A_BYTE;
    }
    bytes.push(count as u8);
}

#[inline]
fn read_count(bytes: &[u8]) -> u32 {
    let mut count = 0;
    for byte in bytes.iter().rev() {
        count = count << BITS_IN_A_BYTE | u32::from(byte & !MORE_FOLLOW);
    }
    count
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    /// Small counts as often as large ones.
    fn count_of_any_length() -> impl Strategy<Value = u32> {
        (any::<u32>(), 0..32_u32).prop_map(|(count, shift)| count >> shift)
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(50))]

        #[test]
        fn a_partial_survives_the_trip_between_workers(
            figures in prop::collection::vec(-1e9..1e9, 0..5),
            counts in prop::collection::vec(count_of_any_length(), 0..20),
        ) {
            let partial = Partial { figures, counts };
            prop_assert_eq!(Partial::from_bytes(&partial.to_bytes()), Some(partial));
        }
    }
}
