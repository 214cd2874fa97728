using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace Ssp.Host.Reports.Toolkit;

/// <summary>
/// Markup, written as an interpolated string. Its literal parts are markup and every string in a hole is escaped. A plain
/// string does not convert to this type, so a user's text cannot become markup by mistake.
/// </summary>
[InterpolatedStringHandler]
internal sealed class Html(int literalLength, int formattedCount)
{
    private readonly StringBuilder markup = new(literalLength + 8 * formattedCount);

    public static Html Empty => new(0, 0);

    public static Html Of(Html markup) => markup;

    public static Html Each<T>(IEnumerable<T> items, Func<T, Html> render) => $"{items.Select(render)}";

    public static Html When(bool condition, Html markup) => condition ? markup : Empty;

    public void AppendLiteral(string literal) => markup.Append(literal);

    public void AppendFormatted(Html? part) => markup.Append(part?.markup);

    public void AppendFormatted(IEnumerable<Html> parts)
    {
        foreach (var part in parts)
        {
            markup.Append(part.markup);
        }
    }

    public void AppendFormatted(double value, string format = "0.###") =>
        AppendFormatted(value.ToString(format, CultureInfo.InvariantCulture));

    public void AppendFormatted(string? text)
    {
        foreach (var letter in text ?? "")
        {
            _ = letter switch
            {
                '<' => markup.Append("&lt;"),
                '>' => markup.Append("&gt;"),
                '&' => markup.Append("&amp;"),
                '"' => markup.Append("&quot;"),
                '\'' => markup.Append("&#39;"),
                // Direction overrides would reorder the figures that follow an id.
                (>= '\u202A' and <= '\u202E') or (>= '\u2066' and <= '\u2069') => markup.Append('\uFFFD'),
                _ => markup.Append(char.IsControl(letter) && letter != '\n' ? '\uFFFD' : letter),
            };
        }
    }

    public override string ToString() => markup.ToString();
}
