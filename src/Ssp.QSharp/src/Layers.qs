/// # Summary
/// Takes |0…0⟩ to the product state in which qubit i is |1⟩ with probability sin²(θᵢ/2).
operation PrepareWarmStart(thetas : Double[], qubits : Qubit[]) : Unit is Adj {
    for i in 0..Length(qubits) - 1 {
        Ry(thetas[i], qubits[i]);
    }
}

/// # Summary
/// Applies exp(−iγH) for the Ising cost H = Σ hᵢZᵢ + Σ JᵢⱼZᵢZⱼ.
///
/// # Input
/// ## gamma
/// The layer's cost angle γ.
/// ## fields
/// Each qubit's h.
/// ## pairs
/// The coupled qubits, as (i, j).
/// ## couplings
/// Each pair's J.
operation ApplyCostLayer(
    gamma : Double,
    fields : Double[],
    pairs : (Int, Int)[],
    couplings : Double[],
    qubits : Qubit[]
) : Unit is Adj {
    for i in 0..Length(qubits) - 1 {
        Rz(2.0 * gamma * fields[i], qubits[i]);
    }
    for k in 0..Length(pairs) - 1 {
        let (i, j) = pairs[k];
        Rzz(2.0 * gamma * couplings[k], qubits[i], qubits[j]);
    }
}

/// # Summary
/// Turns each qubit by −2β about the axis of its own warm start.
///
/// # Remarks
/// The warm-start state is this mixer's ground state. At θ = π/2 it is the usual mixer, −Σ Xᵢ.
operation ApplyMixer(beta : Double, thetas : Double[], qubits : Qubit[]) : Unit is Adj {
    for i in 0..Length(qubits) - 1 {
        Ry(-thetas[i], qubits[i]);
        Rz(-2.0 * beta, qubits[i]);
        Ry(thetas[i], qubits[i]);
    }
}

export ApplyCostLayer, ApplyMixer, PrepareWarmStart;
