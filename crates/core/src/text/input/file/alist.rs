//! MacKay's alist: a sparse parity-check matrix, listed by columns and again by rows. Some programs
//! write the rows first, and nothing in the file says so.

use super::{Findings, Lines, Role, findings, set, zero_matrix};
use crate::algebra::Matrix;
use crate::error::{Error, Result, quoted};

/// It is an alist if two lines of two numbers come before the weights, and more than 0 and 1 after its size.
/// `says` is whether some words make up a comment.
pub(super) fn read<'a>(mut lines: impl Lines<'a>, says: &dyn Fn(&str) -> bool) -> Option<Result<Findings>> {
    let is_binary = lines.clone().skip(1).all(|(line, _)| line.bytes().all(|byte| b"01 \t".contains(&byte)));
    let mut pair = || Some(pattern!(r"^(\d{1,9})\s+(\d{1,9})$").captures(lines.next()?.0)?.extract().1.map(str::parse));
    let ([Ok(n @ 1..), Ok(m)], _) = (pair()?, pair()?) else { return None };
    let has_weights = lines.clone().next()?.0.split_whitespace().count() >= n.min(3);
    (has_weights && !is_binary).then(|| oriented(parse(n, m, lines)?, says))
}

/// A parity-check matrix is wider than it is high, unless it has many redundant rows.
fn oriented(matrix: Matrix, says: &dyn Fn(&str) -> bool) -> Result<Findings> {
    let (n, m) = (matrix.length, matrix.rows.len());
    let (is_rows_first, note) = match (says("rows first"), says("columns first")) {
        (false, true) => (false, None),
        (true, false) => (true, None),
        _ if m < n => (false, None),
        _ if m == n => (false, Some("The square alist was read columns first; “# rows first” turns it round.")),
        // Read columns first it would be the zero code, which nobody stores.
        _ if matrix.clone().independent().dimension() == n => (true, Some("The alist has its rows first.")),
        _ => refuse!("this may be {m} checks on {n} bits or {n} on {m}; add “# columns first” or “# rows first”"),
    };
    let matrix = if is_rows_first { matrix.transposed() } else { matrix };
    Ok(findings("alist", matrix, Role::ParityCheck, note.map(String::from)))
}

fn parse<'a>(n: usize, m: usize, lines: impl Lines<'a>) -> Result<Matrix> {
    let mut listings = [zero_matrix(m, n)?, zero_matrix(m, n)?];
    let broken = |line: usize, cause: &str| Error::new(format!("line {line} of the alist: {cause}"));
    let words = lines.flat_map(|(line, number)| line.split_whitespace().map(move |word| (word, number)));
    let mut numbers = words.map(|(word, line)| match word.parse::<usize>() {
        Ok(number) => Ok((number, line)),
        Err(_) => Err(broken(line, &format!("{} is not a whole number", quoted(word)))),
    });
    let ends_early = || refuse!("the alist ends before its {n} columns and {m} rows are listed");
    let weights = (0..n + m).map(|_| numbers.next().unwrap_or_else(ends_early)).collect::<Result<Vec<_>>>()?;
    // Zeros only pad the lists, and not every program writes them.
    let mut indices = numbers.filter(|number| !matches!(number, Ok((0, _))));
    for list in weights.iter().enumerate().flat_map(|(list, &(weight, _))| std::iter::repeat_n(list, weight)) {
        let (index, line) = indices.next().unwrap_or_else(ends_early)?;
        let (listing, i, j) = if list < n { (0, index - 1, list) } else { (1, list - n, index - 1) };
        set(&mut listings[listing], i, j, 1.0).map_err(|error| broken(line, &error.message))?;
    }
    let [by_columns, by_rows] = listings;
    let column = |i: usize| Some((i, (0..n).find(|&j| by_columns.rows[i].get(j) != by_rows.rows[i].get(j))?));
    match (indices.next(), (0..m).find_map(column)) {
        (Some(extra), _) => Err(broken(extra?.1, "there is more than its weights announce")),
        (_, Some((i, j))) => refuse!("row {}, column {}: the alist's two listings disagree", i + 1, j + 1),
        _ => Ok(by_rows),
    }
}
