using System.Globalization;

namespace Ssp.QSharp.Compilation;

/// <summary>Reads the gates of base-profile QIR text, as the QDK writes it.</summary>
internal static class QirReader
{
    private const string GatePrefix = "__quantum__qis__";

    private static readonly Dictionary<string, GateKind>.AlternateLookup<ReadOnlySpan<char>> Kinds = Enum.GetValues<GateKind>()
        .ToDictionary(kind => GatePrefix + kind switch
        {
            GateKind.SAdjoint => "s__adj",
            GateKind.TAdjoint => "t__adj",
            _ => kind.ToString().ToLowerInvariant() + "__body",
        })
        .GetAlternateLookup<ReadOnlySpan<char>>();

    /// <param name="anglePlaces">If given, receives where each rotation's angle stands in the text.</param>
    /// <exception cref="FormatException">The program is more than gates followed by measurements.</exception>
    public static GateCircuit Read(string qir, List<Range>? anglePlaces = null)
    {
        List<Gate> gates = [];
        List<int> recorded = [];
        Dictionary<int, int> qubitOfResult = [];
        HashSet<int> measured = [];
        var qubits = 0;
        foreach (var indented in QirCall.BodyOf(qir).EnumerateLines())
        {
            var line = indented.Trim();
            if (!QirCall.TryParse(line, out var call))
            {
                Require(line.StartsWith("ret "), line, "is not in the base profile");
            }
            else if (Kinds.TryGetValue(call.Name, out var kind))
            {
                var angle = 0.0;
                if (call.StartsWithDouble)
                {
                    var text = call.NextDouble();
                    var isNumber = double.TryParse(text, CultureInfo.InvariantCulture, out angle) && double.IsFinite(angle);
                    Require(isNumber, line, "has an angle that is not finite");
                    qir.AsSpan().Overlaps(text, out var offset);
                    anglePlaces?.Add(offset..(offset + text.Length));
                }

                var (first, second, third) = (call.NextId(), call.NextId(), call.NextId());
                Require(first != second && first != third && (third < 0 || second != third), line, "uses a qubit twice");
                Require(measured.Count == 0 || !measured.Overlaps([first, second, third]), line, "follows a measurement");
                gates.Add(new Gate(kind, first, second, third, angle));
                qubits = Math.Max(qubits, Math.Max(first, Math.Max(second, third)) + 1);
            }
            else if (call.Name is $"{GatePrefix}m__body" or $"{GatePrefix}mz__body")
            {
                var qubit = call.NextId();
                qubitOfResult[call.NextId()] = qubit;
                measured.Add(qubit);
                qubits = Math.Max(qubits, qubit + 1);
            }
            else if (call.Name is "__quantum__rt__result_record_output")
            {
                Require(qubitOfResult.TryGetValue(call.NextId(), out var qubit), line, "records a result that was not measured");
                recorded.Add(qubit);
            }
            else
            {
                Require(call.Name.StartsWith("__quantum__rt__"), call.Name, "is not a gate that Ssp can run");
            }
        }

        return new GateCircuit(qubits, gates, recorded);
    }

    private static void Require(bool holds, ReadOnlySpan<char> line, string complaint)
    {
        if (!holds)
        {
            throw new FormatException($"'{line}' {complaint}");
        }
    }
}
