//! .npz, an archive of NumPy arrays: one matrix, or the parts of a sparse matrix of SciPy.

use super::Found;
use super::npy::Array;
use super::script::listing;
use super::sparse::{set, zero_matrix};
use crate::algebra::Matrix;
use crate::error::{Error, Result, quoted};
use crate::plan::CRC;
use rawzip::{CompressionMethod, ZipArchive};
use std::collections::BTreeMap;

/// Of all arrays together, unpacked.
const MOST_BYTES: usize = 64 << 20;

/// Nothing if the archive holds anything but arrays.
pub(super) fn read(bytes: &[u8]) -> Option<Result<Found>> {
    bytes.starts_with(b"PK\x03\x04").then_some(())?;
    let files = unpack(bytes).transpose()?;
    Some(files.and_then(|files| {
        let named = files.iter().map(|(name, bytes)| Ok((name.as_str(), Array::new(bytes)?)));
        let arrays: BTreeMap<&str, Array> = named.collect::<Result<_>>()?;
        match arrays.get("format").filter(|format| format.is_text()) {
            Some(format) => sparse(&format.text(), &arrays).map(|matrix| Found::new("SciPy .npz", matrix)),
            None => dense(&arrays),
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
            return Err(Error::new("unpacked, the .npz archive is larger than the limit of 64 MB"));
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

fn dense(arrays: &BTreeMap<&str, Array>) -> Result<Found> {
    let (matrices, others): (Vec<_>, Vec<_>) = arrays.iter().partition(|(_, array)| array.shape.len() >= 2);
    match matrices[..] {
        [(name, array)] => Ok(Found {
            notes: Vec::from_iter(listing(
                "Skipped as no matrix",
                &others.iter().map(|(name, _)| quoted(name)).collect::<Vec<_>>(),
            )),
            name: Some((*name).to_owned()),
            ..Found::new("NumPy .npz", array.matrix()?)
        }),
        [] => Err(Error::new("the .npz archive has no array of two dimensions")),
        [(first, _), (second, _), ..] => Err(Error::new(format!(
            "the .npz archive has the matrix {}, and a second, {}; save one matrix",
            quoted(first),
            quoted(second)
        ))),
    }
}

fn sparse(format: &str, arrays: &BTreeMap<&str, Array>) -> Result<Matrix> {
    if !["csr", "csc", "coo"].contains(&format) {
        return Err(Error::new(format!(
            "SciPy's format {} is not read; save the matrix after tocsr()",
            quoted(format)
        )));
    }
    let array =
        |name: &str| arrays.get(name).ok_or_else(|| Error::new(format!("the sparse matrix lacks its array “{name}”")));
    let index = |number: f64| if number as u32 as f64 == number { Ok(number as usize) } else { Err(damaged()) };
    let indices = |name: &str| array(name)?.numbers().map(index).collect::<Result<Vec<usize>>>();
    let [rows, columns] = indices("shape")?[..] else {
        return Err(Error::new("the sparse array does not have two dimensions"));
    };
    let (mut matrix, count) = (zero_matrix(rows, columns)?, array("data")?.numbers().count());
    let (i, j) = match format {
        "coo" if arrays.contains_key("row") => (indices("row")?, indices("col")?),
        "coo" => {
            indices("coords")?.split_at_checked(count).map(|(i, j)| (i.to_vec(), j.to_vec())).ok_or_else(damaged)?
        }
        _ => {
            // Where each row or column starts among the entries.
            let (starts, lines) = (indices("indptr")?, if format == "csr" { rows } else { columns });
            if starts.len() != lines + 1 || starts[0] != 0 || starts[lines] != count || !starts.is_sorted() {
                return Err(damaged());
            }
            let line = (0..lines).flat_map(|line| std::iter::repeat_n(line, starts[line + 1] - starts[line])).collect();
            if format == "csr" { (line, indices("indices")?) } else { (indices("indices")?, line) }
        }
    };
    if i.len() != count || j.len() != count {
        return Err(damaged());
    }
    array("data")?.numbers().enumerate().try_for_each(|(at, value)| set(&mut matrix, i[at], j[at], value))?;
    Ok(matrix)
}
