//! .npz, an archive of NumPy arrays: one matrix, or the parts of a sparse matrix of SciPy.

use super::npy::Array;
use super::{set, zero_matrix};
use crate::algebra::Matrix;
use crate::count::plan::CRC;
use crate::error::{Error, Result, quoted};
use rawzip::{CompressionMethod, ZipArchive};
use std::collections::BTreeMap;

/// Of all arrays together, unpacked.
const MOST_BYTES: usize = 64 << 20;

/// Matrices with their names.
type Named = Vec<(String, Matrix)>;

/// The matrices and the form; or nothing if the archive holds anything but arrays.
pub(super) fn read(bytes: &[u8]) -> Option<Result<(Named, &'static str)>> {
    bytes.starts_with(b"PK\x03\x04").then_some(())?;
    let files = unpack(bytes).transpose()?;
    Some(files.and_then(|files| {
        let named = files.iter().map(|(name, bytes)| Ok((name.as_str(), Array::new(bytes)?)));
        let arrays: BTreeMap<&str, Array> = named.collect::<Result<_>>()?;
        if let Some(format) = arrays.get("format").and_then(|format| format.entries(|text: String| text)?.pop()) {
            return Ok((vec![(String::new(), sparse(&format, &arrays)?)], "SciPy .npz"));
        }
        let dense = arrays.iter().filter(|(_, array)| array.header.shape().len() >= 2);
        match dense.map(|(name, array)| Ok((name.to_string(), array.matrix()?))).collect::<Result<Named>>()? {
            none if none.is_empty() => refuse!("the .npz archive has no array of two dimensions"),
            matrices => Ok((matrices, "NumPy .npz")),
        }
    }))
}

fn damaged() -> Error {
    Error::new("the .npz archive is damaged or cut short")
}

fn unpack(bytes: &[u8]) -> Result<Option<BTreeMap<String, Vec<u8>>>> {
    let Ok(archive) = ZipArchive::from_slice(bytes) else {
        // The first name comes early, and the directory last.
        return if bytes.windows(4).take(300).any(|part| part == b".npy") { Err(damaged()) } else { Ok(None) };
    };
    let (mut entries, mut files, mut room) = (archive.entries(), BTreeMap::new(), MOST_BYTES);
    while let Some(entry) = entries.next_entry().map_err(|_| damaged())? {
        let path = String::from_utf8_lossy(entry.file_path().as_ref()).into_owned();
        let Some(name) = path.strip_suffix(".npy") else { return Ok(None) };
        if entry.uncompressed_size_hint() > room as u64 {
            refuse!("unpacked, the .npz archive is larger than the limit of 64 MB");
        }
        let packed = archive.get_entry(entry.wayfinder()).map_err(|_| damaged())?;
        let data = match entry.compression_method() {
            CompressionMethod::STORE => packed.data().to_vec(),
            _ => miniz_oxide::inflate::decompress_to_vec_with_limit(packed.data(), room).map_err(|_| damaged())?,
        };
        room = room.checked_sub(data.len()).ok_or_else(damaged)?;
        if CRC.checksum(&data) != entry.crc32() || files.insert(name.to_owned(), data).is_some() {
            return Err(damaged());
        }
    }
    Ok(Some(files))
}

fn sparse(format: &str, arrays: &BTreeMap<&str, Array>) -> Result<Matrix> {
    let numbers = |name: &str| arrays.get(name).ok_or_else(damaged)?.numbers();
    let index = |number: f64| if number as u32 as f64 == number { Ok(number as usize) } else { Err(damaged()) };
    let indices = |name: &str| numbers(name)?.into_iter().map(index).collect::<Result<Vec<usize>>>();
    let [rows, columns] = indices("shape")?[..] else { refuse!("the sparse array does not have two dimensions") };
    let (mut matrix, data) = (zero_matrix(rows, columns)?, numbers("data")?);
    let count = data.len();
    let (i, j) = match format {
        "coo" if arrays.contains_key("row") => (indices("row")?, indices("col")?),
        "coo" => indices("coords")?.split_at_checked(count).map(|(i, j)| (i.into(), j.into())).ok_or_else(damaged)?,
        "csr" | "csc" => {
            // Where each row or column starts among the entries.
            let (starts, lines) = (indices("indptr")?, if format == "csr" { rows } else { columns });
            if starts.len() != lines + 1 || starts[0] != 0 || starts[lines] != count || !starts.is_sorted() {
                return Err(damaged());
            }
            let line = (0..lines).flat_map(|line| std::iter::repeat_n(line, starts[line + 1] - starts[line])).collect();
            if format == "csr" { (line, indices("indices")?) } else { (indices("indices")?, line) }
        }
        _ => refuse!("SciPy's format {} is not read; save the matrix after tocsr()", quoted(format)),
    };
    if i.len() != count || j.len() != count {
        return Err(damaged());
    }
    (0..count).try_for_each(|at| set(&mut matrix, i[at], j[at], data[at]))?;
    Ok(matrix)
}
