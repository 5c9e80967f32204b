//! The released items of `gleason_core::lecture`.

use super::*;
use gleason_core::lecture::{
    Block, BlockKind, Chart, Construction, Enumerator, ErrorPoint, Explanation, LightWord, Orbits, Point, Term,
    Theorem, Unknown, WordSearch,
};

open_struct!(Chart {
    points: Vec<Point>, approximation: String, undetected: Vec<ErrorPoint>, undetected_is_exact: bool
});
implements!(Chart: InexactData);
const _: fn(&Report) -> Chart = Chart::new;

open_struct!(ErrorPoint { rate: f64, lower_log10: Option<f64>, upper_log10: Option<f64> });
implements!(ErrorPoint: InexactData);

open_struct!(Point {
    w: usize, status: Status, count: Option<Integer>, log10: Option<f64>, height: Option<f64>, binomial_log10: f64,
    binomial_height: f64, ratio_log10: Option<f64>, ratio: Option<f64>
});
implements!(Point: InexactData);

open_struct!(Block { kind: BlockKind, rows: Range<usize>, columns: Range<usize> });
implements!(Block: Data);
const _: fn(&MatrixReport) -> Vec<Block> = Block::of;

open_enum!(BlockKind { Identity, Circulant, Ones, Zeros });
implements!(BlockKind: Data, Copy);

open_struct!(Construction {
    p: usize, residues: Vec<usize>, non_residues: Vec<usize>, first_row: Vec<usize>, coordinates: Vec<String>,
    description: String
});
implements!(Construction: Data);
const _: fn(&Code) -> Option<Construction> = Construction::new;

open_struct!(Enumerator {
    code: CodeSummary, unknowns: Vec<Unknown>, terms: Vec<Term>, last_coefficient: Option<Integer>
});
implements!(Enumerator: Data);
const _: fn(&Report, Option<&Congruences>) -> Option<Enumerator> = Enumerator::new;
const _: fn(&Spec) -> Result<Plan> = Enumerator::quick_plan;

open_struct!(Term { w: usize, constant: Integer, factors: Vec<Integer>, formula: String });
implements!(Term: Data);

open_struct!(Unknown { w: usize, name: String });
implements!(Unknown: Data);

open_struct!(Explanation { weight: Weight, steps: Vec<String>, checks: Vec<Check> });
implements!(Explanation: Data);
const _: fn(&Report, usize) -> Option<Explanation> = Explanation::new;

open_struct!(LightWord { weight: usize, word: String, support: Vec<usize>, is_least: bool, rounds: usize });
implements!(LightWord: Data);

implements!(WordSearch: Send, Sync);
const _: fn(&Code, u64) -> WordSearch = WordSearch::new;
const _: fn(&mut WordSearch, usize) = WordSearch::advance;
const _: fn(&WordSearch, Option<usize>) -> Option<LightWord> = WordSearch::lightest;

open_struct!(Orbits { subgroup: String, maps: Vec<String>, cycles: Vec<Vec<usize>>, rows: Vec<String> });
implements!(Orbits: Data);
const _: fn(&Code, &FixedSubcode) -> Result<Orbits> = Orbits::new;

open_struct!(Theorem { formula: String, polynomials: Vec<String>, weights: Vec<usize> });
implements!(Theorem: Data);
const _: fn(&Report) -> Option<Theorem> = Theorem::new;
