namespace Ssp.Classical.Qaoa;

/// <summary>Every number of the loop for a circuit of a given width: a preset with its overrides applied.</summary>
internal sealed record Recipe
{
    public static Func<Recipe, int, Recipe>? Tuning { get; set; }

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
        preset = Tuning?.Invoke(preset, qubits) ?? preset;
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
        Delta = 0.4,
        Shots = 500,
        Iterations = 40,
        Bond = 8,
        Couplings = qubits,
        Elite = 32,
        Steering = new Steering { FromRefined = true, Parents = 4, Decay = 0.5, Step = 0.7, Patience = 3, IdleRounds = 3 },
    };

    private static Recipe Lean(int qubits) => new()
    {
        Depth = 2,
        Delta = 0.4,
        Shots = 500,
        Iterations = 4,
        Bond = 32,
        Couplings = qubits,
        Steering = new Steering { FromRefined = false, Parents = 10, Decay = 0.8, Step = 0.7, Patience = 2, IdleRounds = 0 },
    };
}

/// <summary>How the bias follows the best selections of a round, and when a round ends.</summary>
internal sealed record Steering
{
    /// <summary>Whether the bias follows refined selections or raw samples.</summary>
    public required bool FromRefined { get; init; }

    /// <summary>How many of the round's best it follows.</summary>
    public required int Parents { get; init; }

    /// <summary>The weight of each of them, relative to the one ranked above it.</summary>
    public required double Decay { get; init; }

    /// <summary>The share of the way to their mean that the bias goes in one iteration.</summary>
    public required double Step { get; init; }

    /// <summary>A round ends after this many iterations without a better sample or selection.</summary>
    public required int Patience { get; init; }

    /// <summary>The loop ends after this many rounds in a row without a better selection.</summary>
    public required int IdleRounds { get; init; }

    public double CircuitPenalty { get; init; } = 1;

    public double Floor { get; init; } = 0.1;

    public double Start { get; init; } = 1;

    public double FieldScale { get; init; } = 4;
}
