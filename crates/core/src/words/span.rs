//! Generator matrices whose rows are as short as can be, which give a code's minimal trellis.

use crate::algebra::{Bits, Matrix};

/// A row, with its first and its last one.
#[derive(Clone)]
pub(crate) struct Span {
    pub row: Bits,
    pub first: usize,
    pub last: usize,
}

/// No two rows start in the same column, and no two end in the same one. They come in the order of their starts.
pub(crate) fn minimal_spans(generator: &Matrix) -> Vec<Span> {
    let last_one = |row: &Bits| {
        let (l, limb) =
            row.limbs().iter().enumerate().rfind(|&(_, &limb)| limb != 0).expect("the rows are independent");
        64 * l + limb.ilog2() as usize
    };
    let mut matrix = generator.clone();
    let firsts = matrix.reduce_on(0..generator.length);
    // Adding a row that starts later moves no start.
    let (mut ending_at, mut spans) = (vec![None; generator.length], Vec::<Span>::new());
    for (first, mut row) in firsts.into_iter().zip(matrix.rows).rev() {
        while let Some(other) = ending_at[last_one(&row)] {
            let other: &Span = &spans[other];
            row ^= &other.row;
        }
        let last = last_one(&row);
        ending_at[last] = Some(spans.len());
        spans.push(Span { row, first, last });
    }
    spans.reverse();
    spans
}

/// For each column, the number of rows whose span holds it.
pub(crate) fn active<'a>(length: usize, spans: impl Iterator<Item = &'a Span>) -> Vec<usize> {
    let mut counts = vec![0; length];
    spans.for_each(|span| counts[span.first..=span.last].iter_mut().for_each(|count| *count += 1));
    counts
}
