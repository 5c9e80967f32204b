//! Atlases and structures as plain text.

use gleason_core::describe_duration;
use gleason_core::question::{Atlas, AtlasEntry};
use gleason_core::{Factor, Structure};

pub fn atlas(atlas: &Atlas) -> String {
    let row = |entry: &AtlasEntry| {
        let distribution = match (&entry.counts, entry.seconds) {
            (Some(counts), _) => counts.iter().map(|(w, count)| format!("{w}:{count}")).collect::<Vec<_>>().join(" "),
            (None, Some(seconds)) => format!("not counted; estimate: {}", describe_duration(seconds)),
            (None, None) => "its count failed a check".to_owned(),
        };
        let d = entry.d.map_or(if entry.k == 0 { "-" } else { "?" }.to_owned(), |d| d.to_string());
        [entry.spec.to_string(), entry.k.to_string(), d, entry.class_size.to_string(), distribution]
    };
    let limit =
        if atlas.max_dimension < atlas.n { format!(" up to dimension {}", atlas.max_dimension) } else { String::new() };
    format!(
        "{} multiplier classes{limit}\n{}\n{}",
        atlas.codes.len(),
        table(["code", "k", "d", "class", "w:A_w"], atlas.codes.iter().map(row)),
        factors(atlas.n, &atlas.factors, "power")
    )
}

pub fn structure(structure: &Structure) -> String {
    let Structure { code, generator, check, words, visited, visited_in, .. } = structure;
    let idempotent = structure.idempotent.as_deref().unwrap_or("none, as g and h share a factor");
    let cycles = structure.cycle_lengths.iter().map(|row| [row.length.to_string(), row.cycles.to_string()]);
    let place = if *visited_in == code.spec { String::new() } else { format!(" of {}", visited_in.label()) };
    format!(
        "{}: the [{}, {}] {}\n\nIn octal\n  g           {generator}\n  h           {check}\n  idempotent  {idempotent}\n\n\
         {}\nCycles\n{}\nThe method cycles visits {visited} words{place}, against 2^{} = {words}.\n",
        code.spec.label(),
        code.n,
        code.k,
        code.name,
        factors(code.n, &structure.factors, "in h"),
        table(["length", "cycles"], cycles),
        code.k
    )
}

fn factors(n: usize, factors: &[Factor], multiplicity: &str) -> String {
    let row = |f: &Factor| {
        let [degree, cycle, power] = [f.degree, f.cycle_length, f.multiplicity].map(|number| number.to_string());
        [format!("f{}", f.label), f.octal.clone(), degree, cycle, power, f.idempotent.clone()]
    };
    let header = ["label", "factor", "degree", "cycle length", multiplicity, "primitive idempotent"];
    format!("Factors of x^{n}+1, in octal\n{}", table(header, factors.iter().map(row)))
}

/// Aligns all columns to the left.
fn table<const N: usize>(header: [&str; N], rows: impl Iterator<Item = [String; N]>) -> String {
    let rows: Vec<[String; N]> = [header.map(str::to_owned)].into_iter().chain(rows).collect();
    let width = |j: usize| if j + 1 == N { 0 } else { rows.iter().map(|row| row[j].len()).max().unwrap_or(0) };
    let widths: [usize; N] = std::array::from_fn(width);
    let line = |row: &[String; N]| row.iter().zip(widths).map(|(cell, width)| format!("  {cell:<width$}")).collect();
    rows.iter().map(line).map(|line: String| line + "\n").collect()
}
