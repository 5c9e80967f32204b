//! The functions that are understood, under the names that each system gives them. Any other is refused.

use super::evaluate::Scope;
use super::expression::{APPLY, Expression};
use super::value::{Block, Outcome, Value, side_by_side, stacked};
use crate::error::quoted;

#[derive(Clone, Copy, PartialEq)]
enum Function {
    /// It only changes the type of a matrix, or shows it.
    Keep,
    /// It makes the code that has a matrix as its checks.
    Checks,
    Field,
    Transpose,
    Identity,
    Zeros,
    Ones,
    Beside,
    Above,
    /// Either of these two, by an argument.
    Concatenate,
    /// It joins a list of rows of blocks.
    Grid,
    Modulo,
}

/// In lower case. A method has a dot.
const NAMES: [(Function, &str); 12] = [
    (
        Function::Keep,
        "array asarray asmatrix mat matrix tensor gf2 bool logical double single int int8 uint8 int32 int64 sparse full \
         csr_matrix csc_matrix coo_matrix csr_array csc_array coo_array bitmatrix immutablematrix matrixform sparsearray \
         linearcode generatormatcode print disp display show vec .astype .copy .toarray .todense .tolist .change_ring",
    ),
    (Function::Checks, "checkmatcode from_parity_check_matrix"),
    (Function::Field, "gf finitefield galoisfield zmod one matrixspace kmatrixspace rmatrixspace"),
    (Function::Transpose, "transpose transposedmat t .t .transpose"),
    (Function::Identity, "eye speye identity identity_matrix identitymatrix identitymat diag i"),
    (Function::Zeros, "zeros zero_matrix zeromatrix nullmat"),
    (Function::Ones, "ones ones_matrix"),
    (Function::Beside, "horzcat hcat hstack c_ column_stack cbind horizontaljoin .augment .row_join"),
    (Function::Above, "vertcat vcat vstack r_ row_stack rbind verticaljoin .stack .col_join"),
    (Function::Concatenate, "concatenate concat append join"),
    (Function::Grid, "block bmat block_matrix arrayflatten"),
    (Function::Modulo, "mod rem"),
];

/// Keyword arguments that change no entry, and the one that [`Function::Concatenate`] reads.
const KEYWORDS: [&str; 8] = ["dtype", "sparse", "subdivide", "copy", "device", "immutable", "format", "axis"];

impl Scope<'_, '_> {
    pub fn call(&mut self, name: &str, all: &[Expression]) -> Outcome {
        let lower = name.to_ascii_lowercase();
        let function = NAMES.iter().find(|(_, names)| names.split_whitespace().any(|known| known == lower));
        let Some(&(function, _)) = function else { return self.operator(name, all) };
        let (mut arguments, mut axis) = (Vec::new(), None);
        for argument in all {
            match argument {
                // The order of a field, as the package galois prints it.
                Expression::Keyword(keyword, Some(2)) if keyword == "order" => {}
                Expression::Keyword(keyword, _) if !KEYWORDS.contains(&keyword.as_str()) => {
                    return Err(unknown(keyword));
                }
                Expression::Keyword(keyword, value) if keyword == "axis" => {
                    axis = Some(value.ok_or_else(|| unknown(keyword))?)
                }
                Expression::Keyword(..) | Expression::Quoted => {}
                _ => arguments.push(argument),
            }
        }
        match function {
            Function::Keep => self.only_matrix(&arguments).map(Value::Matrix),
            Function::Checks => Ok(Value::Matrix(Block { is_check: true, ..self.only_matrix(&arguments)? })),
            // MATLAB's gf(G) and gf(G, 1) are conversions.
            Function::Field => match self.values(&arguments).as_deref() {
                Ok([matrix @ Value::Matrix(_)] | [matrix @ Value::Matrix(_), Value::Number(1)]) => Ok(matrix.clone()),
                Ok([Value::Number(2)] | [Value::Field, ..]) => Ok(Value::Field),
                _ => Err(unknown(name)),
            },
            Function::Transpose if arguments.len() == 1 => {
                self.value(arguments[0])?.block()?.transposed().map(Value::Matrix)
            }
            Function::Identity => match self.sizes(&arguments).as_deref() {
                Ok(&[size]) => Block::identity(size).map(Value::Matrix),
                Ok(&[rows, columns]) if rows == columns => Block::identity(rows).map(Value::Matrix),
                // In a program that runs, the size is the one that fits.
                Err(_) if lower != "diag" && arguments.iter().filter(|size| !self.is_type(size)).count() <= 1 => {
                    Ok(Value::Identity)
                }
                _ => Err("only a square identity matrix is understood".into()),
            },
            Function::Zeros | Function::Ones => match self.sizes(&arguments)?[..] {
                [rows, columns] => Block::filled(rows, columns, function == Function::Ones).map(Value::Matrix),
                _ => Err(format!("{} needs both sizes", quoted(name))),
            },
            Function::Beside => side_by_side(self.values(&spread(&arguments))?),
            Function::Above => stacked(self.values(&spread(&arguments))?),
            Function::Concatenate => {
                // NumPy counts its axes from 0, and Mathematica its levels from 1.
                if let Some(&&Expression::Number(last)) = arguments.last() {
                    axis = if lower == "join" { last.checked_sub(1) } else { Some(last) };
                    arguments.pop();
                }
                match axis.or((lower != "append").then_some(0)) {
                    Some(0) => stacked(self.values(&spread(&arguments))?),
                    Some(1) => side_by_side(self.values(&spread(&arguments))?),
                    _ => Err(format!("{} has no axis 0 or 1", quoted(name))),
                }
            }
            Function::Grid => {
                arguments.retain(|argument| !self.is_type(argument));
                let rows = spread(&arguments);
                if !rows.iter().all(|row| matches!(row, Expression::Blocks { .. })) {
                    return side_by_side(self.values(&rows)?);
                }
                stacked(rows.iter().map(|row| side_by_side(self.values(&spread(&[row]))?)).collect::<Outcome<_>>()?)
            }
            Function::Modulo => match &self.values(&arguments)?[..] {
                [matrix @ Value::Matrix(_), Value::Number(2)] => Ok(matrix.clone()),
                _ => Err("only the modulus 2 is understood".into()),
            },
            Function::Transpose => Err(unknown(name)),
        }
    }

    /// A sign, or the call of a field or a space.
    fn operator(&mut self, name: &str, operands: &[Expression]) -> Outcome {
        let mut values = self.values(&operands.iter().collect::<Vec<_>>());
        if let Some(Ok(callee)) = self.variable(name) {
            values.iter_mut().for_each(|values| values.insert(0, callee.clone()));
            return converted(&values?).ok_or_else(|| format!("a part of {} is taken", quoted(name)));
        }
        match (name, values.as_deref()) {
            // −1 is 1 here.
            ("-", Ok([matrix @ Value::Matrix(_)])) => Some(matrix.clone()),
            ("-", Ok(&[Value::Number(a), Value::Number(b)])) => a.checked_sub(b).map(Value::Number),
            ("+", Ok(&[Value::Number(a), Value::Number(b)])) => a.checked_add(b).map(Value::Number),
            ("*", Ok([matrix @ Value::Matrix(_), Value::Field])) => Some(matrix.clone()),
            ("*" | "!" | APPLY, Ok(values)) => converted(values),
            // A macro of Rust.
            ("!", _) => match operands {
                [Expression::Name(name), _] => return self.call(name, &operands[1..]),
                _ => None,
            },
            _ => None,
        }
        .ok_or_else(|| unknown(name.trim_start_matches('.')))
    }

    /// Whether an argument only names a field or a type of number.
    fn is_type(&mut self, argument: &Expression) -> bool {
        let is_type_name = |name: &str| {
            ["int", "uint", "bool", "float", "zz"].iter().any(|start| name.to_ascii_lowercase().starts_with(start))
        };
        matches!(argument, Expression::Name(name) if is_type_name(name) && self.variable(name).is_none())
            || matches!(self.value(argument), Ok(Value::Field))
    }

    fn sizes(&mut self, arguments: &[&Expression]) -> Outcome<Vec<usize>> {
        let sizes: Vec<&Expression> = arguments.iter().copied().filter(|size| !self.is_type(size)).collect();
        let number =
            |value| if let Value::Number(size) = value { Ok(size) } else { Err("a size is no number".to_owned()) };
        self.values(&spread(&sizes))?.into_iter().map(number).collect()
    }

    /// The one matrix among arguments that otherwise give only its field and its size.
    fn only_matrix(&mut self, arguments: &[&Expression]) -> Outcome<Block> {
        let (mut blocks, mut sizes) = (Vec::new(), Vec::new());
        for argument in arguments {
            match (self.value(argument), argument) {
                (Ok(Value::Matrix(block)), _) => blocks.push(block),
                (Ok(Value::Number(size)), _) => sizes.push(size),
                (Ok(Value::Field), _) => {}
                // The name of a type or a field. Any but GF(2) has been refused.
                (Err(_), Expression::Name(_)) if arguments.len() > 1 => {}
                (other, _) => drop(other?.block()?),
            }
        }
        match &blocks[..] {
            [block] if [block.height(), block.matrix.length].starts_with(&sizes) => Ok(block.clone()),
            [block] => {
                Err(format!("the matrix is {} × {}, and other sizes are given", block.height(), block.matrix.length))
            }
            _ => Err("it does not take exactly one matrix".into()),
        }
    }
}

fn converted(values: &[Value]) -> Option<Value> {
    if let [Value::Field, matrix @ Value::Matrix(_)] = values { Some(matrix.clone()) } else { None }
}

/// The items of a lone list, or else the arguments themselves.
fn spread<'a>(arguments: &[&'a Expression]) -> Vec<&'a Expression> {
    match arguments {
        [Expression::Blocks { rows, has_commas }] if rows.len() == 1 && (*has_commas || rows[0].len() == 1) => {
            rows[0].iter().collect()
        }
        _ => arguments.to_vec(),
    }
}

fn unknown(name: &str) -> String {
    if name == APPLY {
        "a part of a matrix is taken".into()
    } else {
        format!("{} is not understood here", quoted(name))
    }
}
