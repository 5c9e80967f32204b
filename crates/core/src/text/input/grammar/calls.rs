//! The functions that are understood, under the names that each system gives them. Any other is refused.

use super::value::{Value, identity, join, refusal};
use crate::algebra::row_text::{MAX_ROWS, Row, rectangle};
use crate::algebra::{Bits, Matrix};
use crate::error::{Result, quoted};
use crate::family::check_length;
use crate::text::input::{Block, Role, file::zero_matrix};

/// For each function its own name and then its others, in lower case and without underscores.
const FUNCTIONS: [&str; 20] = [
    "convert matrix mat array asarray asmatrix vector tensor gf2 bool logical double single int int8 uint8 int32 int64",
    "convert sparse full csrmatrix cscmatrix coomatrix csrarray cscarray cooarray bitmatrix immutablematrix matrixform",
    "convert astype copy toarray todense tolist changering sub span subspace generatormatrix generatormat",
    "code linearcode generatormatcode",
    "checks checkmatcode fromparitycheckmatrix",
    "space gf finitefield galoisfield zmod integers one matrixspace kmatrixspace rmatrixspace vectorspace rspace",
    "transpose transpose transposedmat t",
    "identity eye speye identity identitymatrix identitymat i",
    "zeros zeros zeromatrix nullmat",
    "ones ones onesmatrix",
    "beside horzcat hcat hstack horizontaljoin rowjoin",
    "columns c columnstack cbind augment",
    "above vertcat vcat vstack rowstack rbind verticaljoin stack coljoin",
    "concatenate concatenate concat append join",
    "grid block bmat blockmatrix arrayflatten",
    "modulo mod rem %",
    "record rec dict",
    "query size shape len length rank matrixrank rankmat dimension ncols nrows numberofrows numberofcolumns order spy",
    "query minimumdistance minimumweight gfweight weightdistribution weightenumerator spectrum automorphismgroup show",
    "query isselfdual isselforthogonal iseven isdoublyeven print printf fprintf println disp display loadpackage recformat",
];
/// These take their blocks in one list.
const SPREADING: &str = "hstack vstack rowstack columnstack horizontaljoin verticaljoin concatenate concat";
/// Keyword arguments that change no entry.
const KEYWORDS: [&str; 7] = ["dtype", "sparse", "subdivide", "copy", "device", "immutable", "format"];

pub(super) fn function(name: &str) -> Option<&'static str> {
    let key = name.to_ascii_lowercase().replace('_', "");
    FUNCTIONS.iter().find(|names| names.split(' ').skip(1).any(|own| own == key))?.split(' ').next()
}

/// Applies a function or an operator. `!` applies its first argument to the others.
pub(super) fn call<'a>(name: &str, mut values: Vec<Value<'a>>) -> Result<Value<'a>> {
    use Value::{Field, List, Number, Other, Space, Unknown, Vector};
    let (key, is_name) = (name.to_ascii_lowercase().replace('_', ""), name.starts_with(char::is_alphabetic));
    let unknown = |name: &str| refusal(&format!("{} is not understood; give the matrix itself", quoted(name)));
    let function = function(name).or((!is_name).then_some(name)).ok_or_else(|| unknown(name))?;
    if function == "query" || function == "record" {
        values.retain(|value| matches!(value, Field(..)));
        return Ok(if function == "query" { Other } else { List(values) });
    }
    values.retain(|value| match value {
        // The package galois prints the order of its field.
        Field(key, value) => !(KEYWORDS.contains(key) || *key == "order" && matches!(**value, Number(2))),
        Space(_) => !matches!(function, "identity" | "zeros" | "ones" | "grid"),
        _ => true,
    });
    if let Some(Unknown(name)) = values.iter().find(|value| matches!(value, Unknown(_)) && function != "identity") {
        return Ok(Unknown(name));
    }
    let is_spread = SPREADING.split(' ').any(|own| own == key) || matches!(function, "zeros" | "ones");
    let has_one_list = is_spread && values.iter().skip(1).all(|value| matches!(value, Number(_) | Field(..)));
    if let (Some(List(items)), true) = (values.first(), has_one_list) {
        values = [items, &values[1..]].concat();
    }
    let ones = |Matrix { length, rows }| Matrix::new(length, rows.iter().map(|_| Bits::all_ones(length)));
    let is_matrix = |value: &Value| matches!(value, Value::Matrix(_) | List(_));
    Ok(match (function, &values[..]) {
        ("convert", _) | ("*" | "!", [Space(_), _]) | ("*", [_, Space(_)]) => convert(values, Role::Unsaid)?,
        ("code", _) => convert(values, Role::Generator)?,
        ("checks", _) => convert(values, Role::ParityCheck)?,
        // −1 is 1 here, and MATLAB's gf(G) and gf(G, 1) are conversions.
        ("-" | "space", [it]) | ("space", [it, Number(1)]) | ("modulo", [it, Number(2)]) if is_matrix(it) => it.clone(),
        ("space", [] | [Number(2)] | [Space(_)]) => Space(Vec::new()),
        ("space" | "^", &[Space(_), Number(n)]) => Space(vec![n]),
        ("space", &[Space(_), Number(k), Number(n)]) => Space(vec![k, n]),
        ("space", _) => refuse!("the field is not shown to be GF(2), and only binary codes are read"),
        ("transpose", [it]) => Value::built(it.matrix()?.transposed()),
        ("identity", &[Number(size)] | &[Number(size), Other]) => Value::built(identity(size)?),
        ("identity", &[Number(size), Number(other)]) if size == other => Value::built(identity(size)?),
        // In a program that runs, the size is the one that fits.
        ("identity", [Other | Unknown(_)]) => Value::Identity,
        ("identity", _) => return Err(refusal("only a square identity matrix is understood")),
        ("zeros", &[Number(k), Number(n)]) => Value::built(zero_matrix(k, n)?),
        ("ones", &[Number(k), Number(n)]) => Value::built(ones(zero_matrix(k, n)?)),
        ("beside" | "above", [_, _, ..]) => join(values, function == "beside")?,
        // R's c(1, 0) is a vector, and NumPy's c_ joins columns.
        ("columns", [first, _, ..]) if (name == "c") == matches!(first, Number(_)) => {
            let column = |it: Value<'a>| if let Vector(_) = it { call("t", vec![it]) } else { Ok(it) };
            join(values.into_iter().map(column).collect::<Result<_>>()?, true)?
        }
        ("concatenate", [first, .., last]) if is_matrix(first) => {
            // NumPy counts its axes from 0, and Mathematica its levels from 1.
            match (last.field("axis").unwrap_or(last), &values[..values.len() - 1], key == "join") {
                (Number(0), blocks, false) | (Number(1), blocks, true) => join(blocks.to_vec(), false)?,
                (Number(1), blocks, false) | (Number(2), blocks, true) => join(blocks.to_vec(), true)?,
                _ if is_matrix(last) && key != "append" => join(values, false)?,
                _ => return Err(unknown(name)),
            }
        }
        ("grid", [List(rows)]) => {
            let row = |row: &Value<'a>| if let List(row) = row { join(row.clone(), true) } else { Err(unknown(name)) };
            join(rows.iter().map(row).collect::<Result<_>>()?, false)?
        }
        _ if !is_name && values.iter().all(|value| matches!(value, Number(_) | Other)) => Other,
        ("!", _) => return Err(refusal("it takes a part of a matrix, or changes one")),
        _ => return Err(unknown(name)),
    })
}

/// The one matrix or vector in arguments that otherwise give its field and, before its entries, its size.
fn convert(values: Vec<Value>, role: Role) -> Result<Value> {
    let (mut sizes, mut data) = (Vec::new(), Vec::new());
    for value in values {
        match value {
            Value::Number(size) if data.is_empty() => sizes.push(size),
            Value::Space(own) => sizes.extend(own),
            Value::List(none) if none.is_empty() => {}
            Value::Other => {}
            _ => data.push(value),
        }
    }
    let value = match (&sizes[..], &data[..]) {
        (&[k, n], []) => Value::built(zero_matrix(k, n)?),
        (&[k, n], [Value::Vector(all)]) => Value::Matrix(Block::new(reshape(all, k, n)?)),
        ([], [Value::Vector(_)]) if role == Role::Unsaid => return Ok(data.remove(0)),
        (&[n], [Value::Vector(row)]) if role == Role::Unsaid && row.entries.len() == n => return Ok(data.remove(0)),
        (&[n], [Value::Vector(row), ..]) if row.entries.len() == n || data.len() > 1 => Value::List(data),
        (_, [Value::Vector(_)]) => refuse!("a flat list needs both sizes, as in Matrix(GF(2), 4, 7, […])"),
        (_, [_]) => data.remove(0),
        _ => return Err(refusal("it does not take exactly one matrix")),
    };
    let block = match &value {
        Value::Matrix(block) if role != Role::ParityCheck => block.clone(),
        _ => Block::new(value.matrix()?),
    };
    let (k, n) = (block.matrix.rows.len(), block.matrix.length);
    if ![&[k, n][..], &[n], &[]].contains(&&sizes[..]) {
        let said: Vec<String> = sizes.iter().map(usize::to_string).collect();
        refuse!("the size is said to be {}, but the matrix is {k} × {n}", said.join(" × "));
    }
    Ok(Value::Matrix(if block.role == Role::Unsaid { Block { role, ..block } } else { block }))
}

fn reshape(all: &Row, k: usize, n: usize) -> Result<Matrix> {
    let row = |entries: &[bool]| Row { entries: entries.to_vec(), ..Row::default() };
    let mut rows: Vec<Row> = all.entries.chunks(check_length(n)?).take(MAX_ROWS + 1).map(row).collect();
    if let Some((at, token)) = all.fault.clone().filter(|(at, _)| at / n < rows.len()) {
        rows[at / n].fault = Some((at % n, token));
    } else if k.checked_mul(n) != Some(all.entries.len()) {
        refuse!("the list has {} entries, not {k} × {n}", all.entries.len());
    }
    rectangle(&rows)
}
