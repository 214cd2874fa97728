using System.Globalization;

namespace Ssp.QSharp.Compilation;

/// <summary>One <c>call void @name(operands)</c> line of QIR text, whose operands are taken from left to right.</summary>
internal ref struct QirCall
{
    private const string Prefix = "call void @";
    private ReadOnlySpan<char> operands;

    public ReadOnlySpan<char> Name { get; private init; }

    public readonly bool StartsWithDouble => operands.StartsWith("double ");

    /// <summary>The instructions of the entry point, which is the only function that the QDK defines.</summary>
    public static ReadOnlySpan<char> BodyOf(string qir)
    {
        var define = qir.IndexOf("define ", StringComparison.Ordinal);
        var start = define < 0 ? -1 : qir.IndexOf(":\n", define, StringComparison.Ordinal);
        var end = start < 0 ? -1 : qir.IndexOf("\n}", start, StringComparison.Ordinal);
        return end < 0 ? throw new FormatException("the QIR has no entry point") : qir.AsSpan((start + 2)..end);
    }

    public static bool TryParse(ReadOnlySpan<char> line, out QirCall call)
    {
        var open = line.IndexOf('(');
        var isCall = line.StartsWith(Prefix) && open > 0 && line.EndsWith(')');
        call = isCall ? new QirCall { Name = line[Prefix.Length..open], operands = line[(open + 1)..^1] } : default;
        return isCall;
    }

    /// <summary>The text of the next operand, a double: a number or a variable.</summary>
    public ReadOnlySpan<char> NextDouble() => Next()["double ".Length..];

    /// <summary>The number of the next operand, a qubit or a result, or −1 if there is none.</summary>
    public int NextId()
    {
        var operand = Next();
        var start = operand.IndexOf("(i64 ");
        if (start < 0)
        {
            return operand.EndsWith(" null") ? 0 : -1;
        }

        var number = operand[(start + "(i64 ".Length)..];
        return int.Parse(number[..number.IndexOf(' ')], CultureInfo.InvariantCulture);
    }

    private ReadOnlySpan<char> Next()
    {
        var comma = operands.IndexOf(',');
        var operand = comma < 0 ? operands : operands[..comma];
        operands = comma < 0 ? [] : operands[(comma + 1)..].TrimStart();
        return operand;
    }
}
