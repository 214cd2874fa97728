namespace Ssp.Classical.Qaoa;

/// <summary>Every number of the loop for a circuit of a given width: a preset with its overrides applied.</summary>
internal sealed record Recipe
{
    public required int Depth { get; init; }

    public required double Delta { get; init; }

    public required int Shots { get; init; }

    /// <summary>The most iterations.</summary>
    public required int Iterations { get; init; }

    /// <summary>λ, or null for penalties fitted to each pair.</summary>
    public double? Penalty { get; init; }

    public int Eta { get; init; } = 1;

    public required int Bond { get; init; }

    /// <summary>The most couplings in a layer.</summary>
    public required int Couplings { get; init; }

    /// <summary>How many of an iteration's lowest distinct samples are refined and steer the bias.</summary>
    public int Elite { get; init; } = 100;

    /// <summary>Our departures from the paper's loop, or null for none.</summary>
    public Steering? Steering { get; init; }

    /// <summary>The most sweeps over the windows.</summary>
    public static int SweepsOf(QaoaPreset preset) => preset == QaoaPreset.Lean ? 3 : 8;

    public static Recipe For(QaoaSettings settings, int qubits)
    {
        var preset = settings.Preset switch
        {
            QaoaPreset.Paper => Paper(qubits, settings.Depth ?? (qubits < 50 ? 5 : 6)),
            QaoaPreset.Lean => Lean(qubits),
            _ => Default(qubits),
        };
        return preset with
        {
            Depth = settings.Depth ?? preset.Depth,
            Delta = settings.Delta ?? preset.Delta,
            Shots = settings.Shots ?? preset.Shots,
            Iterations = settings.Iterations ?? preset.Iterations,
            Penalty = settings.Penalty ?? preset.Penalty,
            Eta = settings.Eta ?? preset.Eta,
            Bond = settings.Bond ?? preset.Bond,
            Steering = settings.Iterations is null || preset.Steering is null
                ? preset.Steering
                : preset.Steering with { IdleRounds = int.MaxValue },
        };
    }

    private static Recipe Paper(int qubits, int depth) => new()
    {
        Depth = depth,
        Delta = qubits < 30 ? 0.37 : 0.30,
        Shots = 4000,
        Iterations = 20,
        Penalty = 10,
        Bond = 256,
        Couplings = 30 * qubits / depth,
    };

    private static Recipe Default(int qubits) => new()
    {
        Depth = 2,
        Delta = 0.3,
        Shots = 500,
        Iterations = 80,
        Bond = 16,
        Couplings = qubits,
        Elite = 64,
        Steering = new Steering(FromRefined: true, Parents: 4, Decay: 0.5, IdleRounds: Math.Clamp(qubits / 10, 2, 8)),
    };

    private static Recipe Lean(int qubits) => Default(qubits) with
    {
        Delta = 0.45,
        Shots = 700,
        Iterations = 4,
        Elite = 100,
        Steering = new Steering(FromRefined: false, Parents: 30, Decay: 0.9, IdleRounds: 0),
    };
}

/// <summary>What <see cref="RankedBias"/> follows, and for how long.</summary>
/// <param name="FromRefined">Whether the parents are refined selections or raw samples.</param>
/// <param name="Parents">How many of a round's best the bias follows.</param>
/// <param name="Decay">The weight of each parent, relative to the one ranked above it.</param>
/// <param name="IdleRounds">The loop ends after this many rounds in a row without a better selection.</param>
internal sealed record Steering(bool FromRefined, int Parents, double Decay, int IdleRounds);
