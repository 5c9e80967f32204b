fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    // On macOS the linker must be told that Python's symbols come at run time. Maturin does so, but Cargo does not.
    #[cfg(feature = "extension")]
    pyo3_build_config::add_extension_module_link_args();
}
