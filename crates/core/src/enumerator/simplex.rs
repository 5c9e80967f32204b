//! The ranges of whole numbers that satisfy linear inequalities, by the simplex method in exact arithmetic.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

/// Rounding one range can narrow another. This many rounds are made at most.
const MAX_ROUNDS: usize = 8;

/// A constant and then one factor for each unknown.
pub(super) type Form = Vec<BigInt>;

/// The least and the greatest value of each unknown where no form is negative. The forms must bound
/// every unknown. `None` proves that there is no solution in whole numbers.
pub(super) fn ranges(forms: &[Form], unknowns: usize) -> Option<Vec<(BigInt, BigInt)>> {
    let (mut ranges, mut limits) = (Vec::new(), Vec::new());
    for _ in 0..MAX_ROUNDS {
        let mut dictionary = Dictionary::new([forms, &limits[..]].concat(), unknowns)?;
        let narrowed: Vec<_> =
            (0..unknowns).map(|j| (-dictionary.greatest(j, -1), dictionary.greatest(j, 1))).collect();
        if narrowed.iter().any(|(least, most)| least > most) {
            return None;
        } else if narrowed == ranges {
            break;
        }
        let limit = |j: usize, constant: BigInt, sign: i32| -> Form {
            [constant].into_iter().chain((0..unknowns).map(|own| if own == j { sign } else { 0 }.into())).collect()
        };
        let both = |(j, (least, most)): (usize, &(BigInt, BigInt))| [limit(j, -least, 1), limit(j, most.clone(), -1)];
        limits = narrowed.iter().enumerate().flat_map(both).collect();
        ranges = narrowed;
    }
    Some(ranges)
}

/// The unknowns and the forms' values in terms of a few of those values, which are 0 at one vertex.
struct Dictionary {
    /// Each is a variable times `denominator`.
    rows: Vec<Form>,
    denominator: BigInt,
    /// The number of the form whose value each row is; `None` for an unknown, which may be negative.
    in_row: Vec<Option<usize>>,
    /// The same for the columns from 1 on.
    in_column: Vec<Option<usize>>,
    /// The row of each unknown.
    unknowns: Vec<usize>,
}

impl Dictionary {
    /// At a vertex where no form is negative, if there is one.
    fn new(rows: Vec<Form>, unknowns: usize) -> Option<Self> {
        let (in_row, in_column) = ((0..rows.len()).map(Some).collect(), vec![None; unknowns + 1]);
        let mut own = Self { rows, denominator: 1.into(), in_row, in_column, unknowns: Vec::new() };
        for column in 1..=unknowns {
            let row = own.forms().find(|&row| !own.rows[row][column].is_zero()).expect("every unknown is bounded");
            own.pivot(row, column);
            own.unknowns.push(row);
        }
        // Taking the least number at every choice is Bland's rule, under which the method ends.
        while let Some(row) =
            own.forms().filter(|&row| own.rows[row][0].is_negative()).min_by_key(|&row| own.in_row[row])
        {
            own.pivot(row, own.raising(row, 1)?);
        }
        Some(own)
    }

    fn forms(&self) -> impl Iterator<Item = usize> {
        (0..self.rows.len()).filter(|&row| self.in_row[row].is_some())
    }

    /// A column that raises a row times `sign`.
    fn raising(&self, row: usize, sign: i32) -> Option<usize> {
        let raises = |&column: &usize| self.rows[row][column].signum() == sign.into();
        (1..self.in_column.len()).filter(raises).min_by_key(|&column| self.in_column[column])
    }

    /// The greatest value of an unknown times `sign`, rounded down.
    fn greatest(&mut self, unknown: usize, sign: i32) -> BigInt {
        let goal = self.unknowns[unknown];
        while let Some(column) = self.raising(goal, sign) {
            let sooner = |&a: &usize, &b: &usize| {
                let (first, second) = (&self.rows[a], &self.rows[b]);
                (&second[0] * &first[column])
                    .cmp(&(&first[0] * &second[column]))
                    .then(self.in_row[a].cmp(&self.in_row[b]))
            };
            let falling = self.forms().filter(|&row| self.rows[row][column].is_negative());
            let row = falling.min_by(sooner).expect("every unknown is bounded");
            self.pivot(row, column);
        }
        (&self.rows[goal][0] * sign).div_floor(&self.denominator)
    }

    /// Exchanges the variables of a row and a column. Every division is exact (Bareiss).
    fn pivot(&mut self, row: usize, column: usize) {
        let mut solved = std::mem::take(&mut self.rows[row]);
        let pivot = std::mem::replace(&mut solved[column], -&self.denominator);
        for other in self.rows.iter_mut().filter(|other| !other.is_empty()) {
            let factor = std::mem::take(&mut other[column]);
            for (entry, term) in other.iter_mut().zip(&solved) {
                *entry = (&pivot * &*entry - &factor * term) / &self.denominator;
            }
        }
        self.rows[row] = solved.into_iter().map(|term| -term).collect();
        if pivot.is_negative() {
            self.rows.iter_mut().flatten().for_each(|entry| *entry = -std::mem::take(entry));
        }
        self.denominator = pivot.abs();
        std::mem::swap(&mut self.in_row[row], &mut self.in_column[column]);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_ranges_hold_every_whole_solution_and_are_tight_for_one_unknown() {
        let mut random = fastrand::Rng::with_seed(1);
        for unknowns in (1..=3).cycle().take(600) {
            let boxed = (0..2 * unknowns).map(|i| {
                [5].into_iter()
                    .chain((0..unknowns).map(|j| if j == i / 2 { 1 - 2 * (i as i64 % 2) } else { 0 }))
                    .collect()
            });
            let cuts = (0..4).map(|_| (0..=unknowns).map(|j| random.i64(-6..=if j == 0 { 20 } else { 6 })).collect());
            let forms: Vec<Vec<i64>> = cuts.chain(boxed).collect();
            let point = |index: i64| (0..unknowns).map(|j| index / 11i64.pow(j as u32) % 11 - 5).collect::<Vec<_>>();
            let value =
                |form: &[i64], point: &[i64]| form[0] + form[1..].iter().zip(point).map(|(a, x)| a * x).sum::<i64>();
            let all = (0..11i64.pow(unknowns as u32)).map(point);
            let solutions: Vec<Vec<i64>> =
                all.filter(|point| forms.iter().all(|form| value(form, point) >= 0)).collect();

            let forms: Vec<Form> = forms.iter().map(|form| form.iter().map(|&entry| entry.into()).collect()).collect();
            let Some(found) = ranges(&forms, unknowns) else {
                assert!(solutions.is_empty());
                continue;
            };
            for solution in &solutions {
                assert!(found.iter().zip(solution).all(|((least, most), &x)| (least..=most).contains(&&x.into())));
            }
            if unknowns == 1 {
                assert_eq!(found[0], (solutions[0][0].into(), solutions[solutions.len() - 1][0].into()));
            }
        }
    }
}
