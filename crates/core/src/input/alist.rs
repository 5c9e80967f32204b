//! MacKay's alist: a sparse parity-check matrix, listed by columns and again by rows. Some programs
//! write the rows first, and nothing in the file says so.

use super::Found;
use super::row::{MAX_ROWS, too_many_rows};
use crate::algebra::{Bits, Matrix};
use crate::error::{Error, Result, quoted};
use crate::family::{basis, check_length};

/// It is an alist if it starts with two lines of two numbers, and is not all 0 and 1. `written` has the comments too.
pub(super) fn read(text: &str, written: &str) -> Option<Result<Found>> {
    let mut lines = text.lines().zip(1..).filter(|(line, _)| !line.trim().is_empty());
    let mut pair = || match lines.next()?.0.split_whitespace().take(3).map(str::parse).collect::<Vec<_>>()[..] {
        [Ok(a), Ok(b)] => Some((a, b)),
        _ => None,
    };
    let ((n, m), _): ((usize, usize), _) = (pair()?, pair()?);
    let is_binary = text.bytes().all(|b| b.is_ascii_whitespace() || matches!(b, b'0' | b'1'));
    let words = lines.flat_map(|(line, number)| line.split_whitespace().map(move |word| (word, number)));
    (!is_binary && n.max(m) > 1).then(|| oriented(parse(n, m, words)?, written))
}

/// A parity-check matrix is wider than it is high, unless it has many redundant rows.
fn oriented(matrix: Matrix, written: &str) -> Result<Found> {
    let (n, m) = (matrix.length, matrix.rows.len());
    let says = |order: &str| written.lines().any(|line| line.trim_matches(['#', '%', ' ']).eq_ignore_ascii_case(order));
    let is_rows_first = match (says("rows first"), says("columns first")) {
        (true, false) => true,
        (false, true) => false,
        _ if m <= n => false,
        // Read columns first it would be the zero code, which nobody stores.
        _ if basis(matrix.clone()).0.dimension() == n => true,
        _ => {
            return Err(Error::new(format!(
                "the alist could be {m} checks on {n} bits, or with its rows first {n} checks on {m} bits; \
                 add the line “# rows first” or “# columns first”"
            )));
        }
    };
    let note = match () {
        () if is_rows_first => Some("The alist has its rows first."),
        () if m == n && !says("columns first") => {
            Some("The square alist was read with its columns first; the line “# rows first” turns it round.")
        }
        () => None,
    };
    if is_rows_first {
        check_length(m)?;
    }
    let matrix = if is_rows_first { matrix.transposed() } else { matrix };
    Ok(Found { notes: note.map(String::from).into_iter().collect(), is_check: true, ..Found::new("alist", matrix) })
}

fn parse<'a>(n: usize, m: usize, words: impl Iterator<Item = (&'a str, usize)>) -> Result<Matrix> {
    check_length(n)?;
    if m > MAX_ROWS {
        return Err(too_many_rows());
    }
    let broken = |line: usize, cause: String| Error::new(format!("line {line} of the alist: {cause}"));
    let mut numbers = words.map(|(word, line)| match word.parse::<usize>() {
        Ok(number) => Ok((number, line)),
        Err(_) => Err(broken(line, format!("{} is not a whole number", quoted(word)))),
    });
    let ends_early = || Err(Error::new(format!("the alist ends before its {n} columns and {m} rows are listed")));
    let weights = (0..n + m).map(|_| numbers.next().unwrap_or_else(ends_early)).collect::<Result<Vec<_>>>()?;

    // Zeros only pad the lists, and not every program writes them.
    let mut indices = numbers.filter(|number| !matches!(number, Ok((0, _))));
    let mut lists = |weights: &[(usize, usize)], size: usize, kind: &str| -> Result<Matrix> {
        let mut vectors = vec![Bits::zero(size); weights.len()];
        for (vector, &(weight, _)) in vectors.iter_mut().zip(weights) {
            for _ in 0..weight {
                let (index, line) = indices.next().unwrap_or_else(ends_early)?;
                if index > size {
                    return Err(broken(line, format!("there is no {kind} {index}, only {size}")));
                }
                if vector.get(index - 1) {
                    return Err(broken(line, format!("{kind} {index} is listed twice, or a weight is wrong")));
                }
                vector.flip(index - 1);
            }
        }
        Ok(Matrix::new(size, vectors))
    };
    let by_columns = lists(&weights[..n], m, "row")?.transposed();
    let by_rows = lists(&weights[n..], n, "column")?;
    if let Some(extra) = indices.next() {
        return Err(broken(extra?.1, "there is more than its weights announce".to_owned()));
    }
    for (i, (a, b)) in by_columns.rows.iter().zip(&by_rows.rows).enumerate().filter(|(_, (a, b))| a != b).take(1) {
        if let Some(j) = (0..n).find(|&j| a.get(j) != b.get(j)) {
            return Err(Error::new(format!("row {}, column {}: the alist's two listings disagree", i + 1, j + 1)));
        }
    }
    Ok(by_rows)
}
