//! Checkpoints, shards and the cluster commands, through the real program.
#![cfg(unix)]

use gleason_core::checkpoint::Checkpoint;
use std::fs;
use std::os::unix::fs::{PermissionsExt, symlink};
use std::os::unix::process::ExitStatusExt;
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};
use std::thread::sleep;
use std::time::Duration;
use tempfile::TempDir;

/// About a second of work, in many blocks.
const MEDIUM: &str = "weights eqr:113 --method lowest-image --json --threads 2";
/// Never ends, but finishes blocks from the start.
const ENDLESS: &str = "weights eqr:199 --method lowest-image --json --threads 1";

struct Folder(TempDir);

struct Ended {
    status: i32,
    out: String,
    err: String,
}

impl Folder {
    fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    fn spawn(&self, line: &str) -> Child {
        let mut command = Command::new(env!("CARGO_BIN_EXE_gleason"));
        command.args(line.split(' ')).current_dir(&self.0).stdout(Stdio::piped()).stderr(Stdio::piped());
        command.spawn().unwrap()
    }

    #[track_caller]
    fn run(&self, line: &str, status: i32) -> Ended {
        let ended = finish(self.spawn(line));
        assert_eq!(ended.status, status, "{line}: {}", ended.err);
        ended
    }

    /// The blocks in a checkpoint, which must be whole if it is there at all.
    fn blocks(&self, name: &str) -> u64 {
        fs::read(self.path(name)).map_or(0, |file| Checkpoint::read(&file).unwrap().progress().blocks())
    }
}

fn finish(child: Child) -> Ended {
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    let status = output.status.code().unwrap_or_else(|| -output.status.signal().unwrap());
    Ended { status, out: text(output.stdout), err: text(output.stderr) }
}

fn wait_until(child: &mut Child, ready: impl Fn() -> bool) {
    while !ready() && child.try_wait().unwrap().is_none() {
        sleep(Duration::from_millis(2));
    }
}

fn signal(child: &Child, name: &str) {
    assert!(Command::new("sh").args(["-c", &format!("kill -{name} {}", child.id())]).status().unwrap().success());
}

#[test]
fn fifty_kills_change_nothing() {
    let folder = Folder::new();
    let undisturbed = folder.run(&format!("{MEDIUM} --checkpoint calm.json"), 0).out;
    let line = format!("{MEDIUM} --checkpoint run.json --checkpoint-interval 0.002");
    let check_and_reset = |out: String| {
        assert_eq!(out, undisturbed);
        assert!(folder.read("run.json") == folder.read("calm.json"));
        fs::remove_file(folder.path("run.json")).unwrap();
    };

    let (mut random, mut kills) = (fastrand::Rng::with_seed(6), 0);
    while kills < 50 {
        let (before, blocks) = (fs::read(folder.path("run.json")).ok(), folder.blocks("run.json"));
        let mut child = folder.spawn(&line);
        // Most moments are counted from a save, so that a slow machine gets past the start too.
        if random.u8(..5) > 0 {
            wait_until(&mut child, || fs::read(folder.path("run.json")).ok() != before);
        }
        sleep(Duration::from_micros(random.u64(..30_000)));
        child.kill().unwrap();
        match finish(child) {
            Ended { status: 0, out, .. } => check_and_reset(out),
            Ended { status, err, .. } => {
                assert_eq!(status, -9, "{err}");
                assert!(folder.blocks("run.json") >= blocks);
                kills += 1;
            }
        }
    }
    check_and_reset(folder.run(&line, 0).out);
}

#[test]
fn a_signal_saves_and_prints_what_is_known() {
    for name in ["INT", "TERM"] {
        let folder = Folder::new();
        let mut child = folder.spawn(&format!("{ENDLESS} --checkpoint run.json --checkpoint-interval 1000"));
        wait_until(&mut child, || folder.path("run.json").exists());
        signal(&child, name);
        let ended = finish(child);
        assert_eq!(ended.status, 3, "{}", ended.err);
        assert!(folder.blocks("run.json") > 0);
        assert_eq!(folder.run("merge run.json --json", 3).out, ended.out);
    }
}

#[test]
fn shards_merge_to_the_undivided_report() {
    let folder = Folder::new();
    let whole = folder.run("weights qr:97", 0).out;
    for index in 0..3 {
        folder.run(&format!("weights qr:97 --shard {index}/3 --checkpoint {index}.json --threads {}", index + 1), 0);
    }
    assert_eq!(folder.run("merge 2.json 0.json 1.json 0.json", 0).out, whole);

    let partial = folder.run("merge 0.json 2.json 2.json --checkpoint union.json", 3);
    assert!(partial.err.contains("shards: 1/3\n") && partial.err.contains("imported"), "{}", partial.err);
    assert!(partial.out.contains('≥'));
    assert_eq!(folder.run("resume union.json", 0).out, whole);
    assert_eq!(folder.run("weights QR:97 --checkpoint union.json", 0).out, whole);

    folder.run("weights eqr:97 --shard 1/3", 0);
    let mixed = folder.run("merge 0.json eqr-97.1-of-3.json 2.json", 2);
    assert!(mixed.err.contains("eqr-97.1-of-3.json: the checkpoint is for another job") && mixed.out.is_empty());
    for shard in ["3/3", "0/0", "1", "a/b", "0/1000000"] {
        folder.run(&format!("weights eqr:23 --shard {shard}"), 2);
    }
}

#[test]
fn two_processes_share_one_file() {
    let folder = Folder::new();
    let line = format!("{MEDIUM} --checkpoint run.json --checkpoint-interval 0.01");
    let [first, second] = [folder.spawn(&line), folder.spawn(&line)].map(finish);
    assert_eq!((first.status, second.status), (0, 0));
    assert_eq!(first.out, second.out);
    assert_eq!(folder.run("merge run.json --json", 0).out, first.out);
}

#[test]
fn a_refused_file_is_left_alone() {
    let folder = Folder::new();
    folder.run("weights eqr:47 --checkpoint good.json", 0);
    let good = String::from_utf8(folder.read("good.json")).unwrap();
    for (code, file, cause) in [
        ("eqr:47", &good[..good.len() / 2], "truncated"),
        ("eqr:47", &good.replace("[\"0\",", "[\"9\","), "checksum"),
        ("eqr:47", &good.replace("checkpoint\": 2", "checkpoint\": 7"), "newer"),
        ("eqr:47", "my thesis", "not a Gleason checkpoint"),
        ("eqr:47", "", "empty"),
        ("eqr:23", &good, "another job"),
    ] {
        fs::write(folder.path("bad.json"), file).unwrap();
        assert!(folder.run(&format!("weights {code} --checkpoint bad.json"), 2).err.contains(cause), "{cause}");
        assert_eq!(folder.read("bad.json"), file.as_bytes());
    }
    assert!(folder.run("weights eqr:47 --checkpoint .", 2).err.contains("plain file"));
    assert!(folder.run(&format!("{ENDLESS} --checkpoint nowhere/run.json"), 2).err.contains("cannot write"));
}

#[test]
fn a_certificate_replaces_only_a_certificate() {
    let folder = Folder::new();
    folder.run("weights eqr:47 --checkpoint run.json --certificate proof.txt", 0);
    fs::write(folder.path("thesis.tex"), "my thesis").unwrap();
    symlink("run.json", folder.path("soft")).unwrap();
    fs::hard_link(folder.path("run.json"), folder.path("hard")).unwrap();
    for command in ["weights eqr:47", "weights eqr:47 --checkpoint run.json", "resume run.json", "merge run.json"] {
        for file in ["run.json", "./run.json", "soft", "hard", "thesis.tex"] {
            let before = folder.read(file);
            let ended = folder.run(&format!("{command} --certificate {file}"), 2);
            assert!(ended.out.is_empty() && ended.err.contains("is no certificate"), "{command}: {}", ended.err);
            assert_eq!(folder.read(file), before);
        }
    }
    let proof = folder.read("proof.txt");
    for command in ["weights eqr:47", "resume run.json", "merge run.json"] {
        folder.run(&format!("{command} --checkpoint proof.txt"), 2);
    }
    assert_eq!(folder.read("proof.txt"), proof);
    fs::write(folder.path("empty"), "").unwrap();
    for file in ["proof.txt", "empty"] {
        folder.run(&format!("weights eqr:23 --certificate {file}"), 0);
        assert!(folder.read(file).starts_with(b"gleason-certificate 1\ncode eqr:23"));
    }
}

#[test]
fn two_outputs_never_share_a_file_that_is_still_to_be_made() {
    let folder = Folder::new();
    folder.run("weights eqr:47 --checkpoint run.json", 0);
    fs::create_dir(folder.path("sub")).unwrap();
    symlink(".", folder.path("here")).unwrap();
    symlink("../new", folder.path("sub/ahead")).unwrap();
    for command in ["weights eqr:47", "resume run.json", "merge run.json"] {
        for other in ["new", "sub/../new", "here/new", "sub/ahead"] {
            for [first, second] in [["new", other], [other, "new"]] {
                let ended = folder.run(&format!("{command} --checkpoint {first} --certificate {second}"), 2);
                assert!(ended.out.is_empty() && ended.err.contains("a file of its own"), "{}", ended.err);
            }
        }
    }
    folder.run("weights eqr:47 --shard 0/2 --certificate eqr-47.0-of-2.json", 2);
    assert_eq!(fs::read_dir(&folder.0).unwrap().count(), 3);

    folder.run("weights eqr:47 --checkpoint sub/ahead --certificate sub/new", 0);
    assert!(folder.path("sub/ahead").is_symlink() && folder.blocks("new") > 0);
}

#[test]
fn a_failed_write_leaves_the_last_good_file() {
    let folder = Folder::new();
    folder.run("weights eqr:97 --shard 0/2 --checkpoint run.json", 0);
    let before = folder.read("run.json");
    // No file may grow past 512 bytes, as on a full disk.
    let script = "trap '' XFSZ; ulimit -f 1; exec \"$0\" weights eqr:97 --shard 1/2 --checkpoint run.json";
    let mut limited = Command::new("sh");
    let output = limited.args(["-c", script, env!("CARGO_BIN_EXE_gleason")]).current_dir(&folder.0).output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&output.stderr).contains("cannot write run.json"));
    assert_eq!(folder.read("run.json"), before);
    assert_eq!(fs::read_dir(&folder.0).unwrap().count(), 1);
}

#[test]
fn a_run_outlives_the_loss_of_its_folder() {
    let folder = Folder::new();
    fs::create_dir(folder.path("disk")).unwrap();
    let mut child = folder.spawn(&format!("{ENDLESS} --checkpoint disk/run.json --checkpoint-interval 0.01"));
    wait_until(&mut child, || folder.path("disk/run.json").exists());
    fs::rename(folder.path("disk"), folder.path("gone")).unwrap();
    let mut warning = String::new();
    std::io::BufRead::read_line(&mut std::io::BufReader::new(child.stderr.as_mut().unwrap()), &mut warning).unwrap();
    fs::create_dir(folder.path("disk")).unwrap();
    wait_until(&mut child, || folder.path("disk/run.json").exists());
    signal(&child, "TERM");
    assert_eq!(finish(child).status, 3);
    assert!(warning.contains("The run goes on"), "{warning}");
    assert!(folder.blocks("disk/run.json") >= folder.blocks("gone/run.json"));
}

#[test]
fn a_job_of_over_a_day_needs_a_flag() {
    let refusal = Folder::new().run("weights eqr:311", 2).err;
    assert!(["years", "--checkpoint", "--weights 0.."].iter().all(|part| refusal.contains(part)), "{refusal}");
}

#[test]
fn the_slurm_scripts_run_wherever_they_and_the_program_lie() {
    let folder = Folder::new();
    let odd = "it's $(touch${IFS}owned) `x`\n@NAME@";
    let program = folder.path(odd).join("gleason");
    fs::create_dir(folder.path(odd)).unwrap();
    // A copy by another process: one made here could still be open in a child of another test.
    assert!(Command::new("cp").arg(env!("CARGO_BIN_EXE_gleason")).arg(&program).status().unwrap().success());
    let slurm = |code: &str| {
        let mut command = Command::new(&program);
        command.args(["slurm", code, "--shards", "3", "--dir"]).arg(folder.path(odd)).output().unwrap().status.code()
    };
    assert_eq!([slurm("eqr:73"), slurm("eqr:73"), slurm("eqr:71")], [Some(0), Some(0), Some(2)]);

    // This stands in for Slurm: it runs each task at once. tests/slurm.sh uses the real one.
    let sbatch = "#!/bin/sh\nfor script; do :; done\n\
        for i in 0 1 2; do SLURM_ARRAY_TASK_ID=$i sh \"$script\" || exit; done\necho 7\n";
    fs::write(folder.path("sbatch"), sbatch).unwrap();
    fs::set_permissions(folder.path("sbatch"), fs::Permissions::from_mode(0o755)).unwrap();
    let path = format!("{}:{}", folder.0.path().display(), std::env::var("PATH").unwrap());
    let output = Command::new("sh").arg(folder.path(odd).join("submit.sh")).env("PATH", path).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    assert_eq!(folder.read(&format!("{odd}/result.json")), folder.run("weights eqr:73 --json", 0).out.as_bytes());
    assert!(!folder.path(odd).join("owned").exists());
}

#[test]
fn completions_know_the_commands_and_flags() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        let script = Folder::new().run(&format!("completions {shell}"), 0).out;
        assert!(script.contains("merge") && script.contains("checkpoint-interval"), "{shell}");
    }
}
