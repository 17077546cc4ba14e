fn main() {
    resilience::programs::page();
}
