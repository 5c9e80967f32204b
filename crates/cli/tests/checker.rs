//! The second checker proves nothing from a certificate's own light counts.

use std::fs;
use std::path::Path;
use std::process::Command;
use tempfile::TempDir;

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../checker");
/// The light counts of `eqr:151`, from Tjhai et al. 2006.
const LIGHT: &str = "4=0 8=0 12=0 16=0 20=28690";
/// Leaves out the orbits of weights 20 and 24, and six full ones of weight 28, which cancel in the identity.
const FORGE: &str = "
import sys
from check_certificate import orbit, support
lines, residues = open(sys.argv[1]).read().splitlines(), sorted({y * y % 151 for y in range(1, 151)})
heavy = [line for line in lines[2:] if int(line, 16).bit_count() == 28]
heavy.sort(key=lambda line: orbit(support(int(line, 16), 151), 151, residues)[1])
print(*lines[:2], *heavy[:-6], sep='\\n')
";

#[track_caller]
fn expect(file: &Path, counts: &str, status: i32, said: &str) {
    let mut python = Command::new("python3");
    let output = python
        .arg(format!("{FOLDER}/check_certificate.py"))
        .arg(file)
        .args(counts.split_whitespace())
        .output()
        .unwrap();
    let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    assert_eq!(output.status.code(), Some(status), "{counts}: {text}");
    assert!(text.contains(said), "{counts}: {text}");
    assert_eq!(text.contains("it is proved"), status == 0, "{counts}: {text}");
}

#[test]
fn the_light_counts_come_from_the_user() {
    let folder = TempDir::new().unwrap();
    let (whole, cut) = (folder.path().join("whole.txt"), folder.path().join("cut.txt"));
    let mut gleason = Command::new(env!("CARGO_BIN_EXE_gleason"));
    assert!(gleason.args(["weights", "eqr:151", "--certificate"]).arg(&whole).output().unwrap().status.success());
    expect(&whole, LIGHT, 0, "A_24 = 717250");
    expect(&whole, "", 3, "Add: 4=COUNT 8=COUNT 12=COUNT 16=COUNT 20=COUNT");
    expect(&whole, "20=28690 4=0 8=0", 3, "Add: 12=COUNT 16=COUNT\n");
    expect(&whole, &LIGHT.replace("28690", "0"), 1, "28690 words of weight 20");
    expect(&whole, &LIGHT.replace("28690", "28691"), 3, "a given count is wrong");
    expect(&whole, &format!("{LIGHT} 24=717250"), 2, "24 is not one of the light weights");
    expect(&whole, &format!("{LIGHT} 20=1"), 2, "already has the count 28690");
    expect(&whole, "A20", 2, "such as 20=28690");

    let mut python = Command::new("python3");
    let forged = python.args(["-B", "-c", FORGE]).arg(&whole).current_dir(FOLDER).output().unwrap().stdout;
    fs::write(&cut, forged).unwrap();
    let lines = |file: &Path| fs::read_to_string(file).unwrap().lines().count();
    assert_eq!(lines(&whole) - lines(&cut), 11);
    // Its own light counts would close the identity.
    expect(&cut, &LIGHT.replace("28690", "0"), 0, "A_24 = 0");
    expect(&cut, "", 3, "nothing is proved");
    expect(&cut, LIGHT, 3, "orbits are missing");
}

#[test]
fn it_computes_the_signed_sums_itself() {
    let folder = TempDir::new().unwrap();
    let (whole, cut) = (folder.path().join("whole.txt"), folder.path().join("cut.txt"));
    let mut gleason = Command::new(env!("CARGO_BIN_EXE_gleason"));
    assert!(gleason.args(["weights", "eqr:113", "--certificate"]).arg(&whole).output().unwrap().status.success());
    // From the lowest-image count.
    let light = "2=0 4=0 6=0 8=0 10=0 12=0 14=0 16=25764";
    expect(&whole, light, 0, "The signed sums up to S_");
    let text = fs::read_to_string(&whole).unwrap();
    fs::write(&cut, text.trim_end().rsplit_once('\n').unwrap().0).unwrap();
    expect(&cut, light, 3, "orbits are missing");
    for (sums, said) in [(7, "names no signed sum"), (13, "too many terms")] {
        fs::write(&cut, format!("gleason-certificate 2\ncode eqr:113\nsums {sums}\n")).unwrap();
        expect(&cut, "", 2, said);
    }
}
