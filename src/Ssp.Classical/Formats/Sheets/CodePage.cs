using System.Text;
using UtfUnknown;

namespace Ssp.Classical.Formats.Sheets;

/// <summary>Decodes a table that may have been saved in a legacy code page, which no file declares.</summary>
internal static class CodePage
{
    private const int Western = 1252;
    private const int BytesExamined = 1 << 16;

    /// <summary>On a few accented letters the detector is little better than chance, so it must be this sure.</summary>
    private const double Confidence = 0.7;

    static CodePage() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static Encoding Fallback => Encoding.GetEncoding(Western);

    /// <summary>A guess is never silent: its note shows a word as it was read.</summary>
    public static string Decode(byte[] bytes, string file, string? name, ICollection<string> notes)
    {
        var chosen = name is null ? null : Named(name);
        if (InputFile.TryDecode(bytes) is { } unicode)
        {
            return unicode;
        }

        var encoding = chosen ?? Detect(bytes);
        var text = encoding.GetString(bytes).TrimEnd('\u001A');
        if (chosen is null)
        {
            var first = Math.Max(0, text.AsSpan().IndexOfAnyExceptInRange('\0', '\x7F'));
            var word = string.Concat(text.Skip(text.AsSpan(0, first).LastIndexOfAny(",;\t\n\"") + 1)
                .TakeWhile(letter => !",;\t\r\n\"".Contains(letter)).Take(40));
            notes.Add($"{Path.GetFileName(file)} is not Unicode and was read as {encoding.WebName}, which gives '{word}'; "
                + "--encoding names another code page");
        }

        return text;
    }

    private static Encoding Detect(byte[] bytes)
    {
        var found = CharsetDetector.DetectFromBytes(bytes, 0, Math.Min(bytes.Length, BytesExamined)).Detected;

        // Windows' code page has the euro sign and curly quotes where the ISO ones have control characters.
        return found is { Confidence: >= (float)Confidence, Encoding: { CodePage: not (20127 or 28591 or 28605 or 65001) } encoding }
            ? encoding
            : Fallback;
    }

    private static Encoding Named(string name)
    {
        try
        {
            return int.TryParse(name, out var number) ? Encoding.GetEncoding(number) : Encoding.GetEncoding(name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new InputException(null, "--encoding", $"unknown code page '{name}'; use a name such as windows-1252");
        }
    }
}
