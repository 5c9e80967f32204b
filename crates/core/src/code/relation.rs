//! How the counts of one code follow from those of its parent.

use crate::algebra::binomial;
use crate::enumerator::Law;
use crate::enumerator::figure::{Figure, all_exact};
use crate::enumerator::macwilliams::dual_distribution;
use crate::{Check, Code, Source, WeightRange};
use num_bigint::BigInt;
use num_integer::Integer;

/// What a code is to its parent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Relation {
    /// The parent is even, has a transitive group, and loses its last coordinate.
    Punctured,
    EvenSubcode,
    Extended,
    Dual,
    /// It loses this many coordinates, no more than its design strength, and no two of its words become one.
    Deleted {
        count: usize,
        shortened: bool,
    },
    /// The same words, perhaps with the coordinates in another order.
    Equivalent,
    /// The same, without some coordinates that are always 0.
    Trimmed,
}

impl Relation {
    /// The parent's weights that give `range`.
    pub fn needs(self, range: WeightRange, parent: &Code) -> WeightRange {
        let WeightRange { first, last } = range;
        let (first, last) = match self {
            Self::Punctured => (first, last + last % 2),
            Self::Dual if parent.formally_self_dual => (first, last),
            Self::Equivalent | Self::Trimmed | Self::Deleted { shortened: true, .. } => (first, last),
            Self::Deleted { count, .. } => (first, last + count),
            Self::Dual => (0, parent.length()),
            Self::EvenSubcode => (first, first.max(last - last % 2)),
            Self::Extended => (first.saturating_sub(1), last - last % 2),
        };
        WeightRange { first: first.min(last), last: last.min(parent.length()) }
    }

    pub fn rule(self, parent: &Code) -> String {
        let (spec, n) = (parent.spec.label(), parent.length());
        match self {
            Self::Punctured => format!(
                "Every coordinate of {spec} is like every other, so deleting one turns w/{n} of its words of \
                 weight w into words of weight w − 1."
            ),
            Self::EvenSubcode => format!("The words are those of {spec} that have even weight."),
            Self::Extended => format!("The parity bit adds 1 to each odd weight of {spec}."),
            Self::Dual if parent.formally_self_dual => {
                format!("The dual code, {spec}, is formally self-dual, so the two have the same counts.")
            }
            Self::Dual => format!("The MacWilliams identity gives the counts from those of the dual code, {spec}."),
            Self::Deleted { count, .. } => format!(
                "The words of each weight of {spec} form a {count}-design, so their number says how many of them \
                 show each pattern on the deleted coordinates."
            ),
            Self::Equivalent => format!("Up to the order of the coordinates, the words are those of {spec}."),
            Self::Trimmed => {
                format!("The words are those of {spec} in another order, without coordinates that are always 0.")
            }
        }
    }

    /// The figures that follow from the parent's, and the check that deriving them makes.
    pub fn derive(self, parent: &Code, figures: &[Figure]) -> (Vec<Figure>, Option<Check>) {
        let n = parent.length();
        let combine = |terms: &[(usize, usize)], source: Source| {
            let terms = || terms.iter().filter(|&&(w, _)| w <= n);
            let sum: BigInt = terms().map(|&(w, factor)| figures[w].lower_bound() * factor).sum();
            Figure::new(sum, terms().all(|&(w, _)| figures[w].exact().is_some()), source)
        };
        let even_only = |last: usize, figure: &dyn Fn(usize) -> Figure| -> Vec<Figure> {
            (0..=last).map(|w| if w % 2 == 0 { figure(w) } else { Figure::NOT_REACHED }).collect()
        };
        match self {
            Self::Punctured => {
                let scaled: Vec<_> =
                    (0..n).map(|w| combine(&[(w, n - w), (w + 1, w + 1)], Source::Punctured)).collect();
                let detail = format!("Each exact count of the extended code, times its weight, is a multiple of {n}.");
                divide_all(&scaled, n, Source::Punctured, detail)
            }
            Self::Deleted { count, shortened } => {
                // Of the sets of `count` coordinates, these many meet a word of weight w + j in j ones.
                let triangle = binomial::triangle(n, count);
                let sets = |w: usize, j: usize| (w + j, (triangle[j][w + j] * triangle[count - j][n - w - j]) as usize);
                let terms = |w: usize| (0..=if shortened { 0 } else { count }).map(|j| sets(w, j)).collect::<Vec<_>>();
                let scaled: Vec<_> = (0..=n - count).map(|w| combine(&terms(w), Source::LongerCode)).collect();
                let detail = format!("Each count that follows from the {count}-designs is a whole number.");
                divide_all(&scaled, triangle[count][n] as usize, Source::LongerCode, detail)
            }
            Self::Equivalent => ((0..=n).map(|w| combine(&[(w, 1)], Source::EquivalentCode)).collect(), None),
            Self::Trimmed => ((0..=n).map(|w| combine(&[(w, 1)], Source::LongerCode)).collect(), None),
            Self::EvenSubcode => (even_only(n, &|w| combine(&[(w, 1)], Source::EvenSubcode)), None),
            Self::Extended => {
                (even_only(n + 1, &|w| combine(&[(w, 1), (w.wrapping_sub(1), 1)], Source::Extended)), None)
            }
            Self::Dual if parent.formally_self_dual => {
                ((0..=n).map(|w| combine(&[(w, 1)], Source::DualCode)).collect(), None)
            }
            Self::Dual => {
                // If the transform fails, so has the parent's own `macwilliams` check.
                let counts = all_exact(figures).and_then(|counts| dual_distribution(&counts, parent.dimension()).ok());
                (counts.into_iter().flatten().map(|count| Figure::Exact(count, Source::MacWilliams)).collect(), None)
            }
        }
    }
}

fn divide_all(scaled: &[Figure], n: usize, source: Source, detail: String) -> (Vec<Figure>, Option<Check>) {
    let divisor = BigInt::from(n);
    let fractional = scaled.iter().position(|figure| figure.exact().is_some_and(|sum| !sum.is_multiple_of(&divisor)));
    let check = Check::new(
        Law::Integrality,
        fractional.map(|w| format!("The count of weight {w} comes out as a fraction.")),
        detail,
    );
    let divide = |figure: &Figure| Figure::new(figure.lower_bound() / n, figure.exact().is_some(), source);
    // The congruences already force this, so it adds nothing to them.
    (scaled.iter().map(divide).collect(), Some(check.by_construction(true)))
}
