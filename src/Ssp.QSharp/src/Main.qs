/// # Summary
/// A three-qubit example, so that the project runs on its own in VS Code.
/// Ssp does not call it: it calls `Qaoa.Sample` with each iteration's arguments.
operation Main() : Result[] {
    let unbiased = Std.Math.PI() / 2.0;
    Qaoa.Sample([unbiased, size = 3], [0.8, -0.3, 0.5], [(0, 1), (1, 2)], [1.0, -0.4], [0.185, 0.37], [0.37, 0.185])
}
