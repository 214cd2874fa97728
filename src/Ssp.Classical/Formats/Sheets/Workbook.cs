using System.Globalization;
using System.IO.Compression;
using ExcelDataReader;

namespace Ssp.Classical.Formats.Sheets;

/// <summary>Reads .xlsx, .xlsb and .xls. Dates and times become text in the one spelling that has no second reading.</summary>
internal static class Workbook
{
    public static bool Recognises(ReadOnlySpan<byte> bytes) => bytes is [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    public static List<Sheet> Parse(byte[] bytes, string file)
    {
        try
        {
            if (bytes[0] == 'P')
            {
                InspectArchive(bytes, file);
            }

            // Asking for it registers the code pages, without which the reader's settings cannot even be constructed.
            var fallback = CodePage.Fallback;
            using var reader = ExcelReaderFactory.CreateReader(new MemoryStream(bytes), new() { FallbackEncoding = fallback });
            var sheets = new List<Sheet>();
            var cells = 0L;
            do
            {
                var rows = new List<SheetRow>();
                for (var number = 1; reader.Read(); number++)
                {
                    // Formatting alone can stretch a sheet to a million rows, so only the filled part of a row counts.
                    var width = reader.FieldCount;
                    while (width > 0 && reader.IsDBNull(width - 1) && reader.GetCellError(width - 1) is null)
                    {
                        width--;
                    }

                    Sheet.RefuseOverLimit(file, cells += width + reader.FieldCount / 100);
                    var row = new SheetRow(number, [.. Enumerable.Range(0, width).Select(column => CellOf(reader, column))]);
                    rows.AddRange(row.Filled.Any() ? [row] : []);
                }

                sheets.Add(new Sheet(reader.Name ?? "", $"sheet '{reader.Name}'", rows));
            }
            while (reader.NextResult());
            return sheets;
        }
        catch (Exception error) when (error is not (InputException or OutOfMemoryException))
        {
            // The library lets a damaged file raise whatever its zip, XML and number parsers do.
            throw new InputException(
                file, "", $"cannot be read as a workbook; save it again as .xlsx, with no password ({error.Message})");
        }
    }

    private static void InspectArchive(byte[] bytes, string file)
    {
        using var archive = new ZipArchive(new MemoryStream(bytes));
        if (archive.Entries.Sum(entry => (double)entry.Length) > InputFile.MostBytes)
        {
            throw new InputException(file, "", $"unpacks to more than the limit of {InputFile.MostBytes >> 20} MiB");
        }

        if (!archive.Entries.Any(entry => entry.FullName.StartsWith("xl", StringComparison.OrdinalIgnoreCase)))
        {
            throw new InputException(file, "", "is an archive but not an Excel workbook; save it as .xlsx or CSV, or unpack it");
        }
    }

    private static Cell CellOf(IExcelDataReader reader, int column)
    {
        var format = reader.GetNumberFormatString(column) ?? "";
        return reader.GetValue(column) switch
        {
            null => new Cell(reader.GetCellError(column) is { } error ? $"#{error}!" : ""),
            DateTime time => new Cell(TextOf(time.AddMilliseconds(500), format)),
            TimeSpan span => new Cell(TextOf(span)),
            double number => new Cell(TextOf(number, format), IsNumber: true),
            int number => new Cell(TextOf(number, format), IsNumber: true),
            var other => Cell.Of(Convert.ToString(other, CultureInfo.InvariantCulture) ?? ""),
        };
    }

    private static string TextOf(double number, string format) => format switch
    {
        // An id such as 007 is often a number that its format pads.
        ['0', '0', ..] when format.All(digit => digit == '0') && double.IsInteger(number) =>
            number.ToString(format, CultureInfo.InvariantCulture),
        [.., '%'] => $"{number * 100:G15}%",
        _ => number.ToString("R", CultureInfo.InvariantCulture),
    };

    private static string TextOf(DateTime time, string format)
    {
        // A time with no date falls on the day before Excel's calendar begins, in either of its two systems.
        var dayZero = time.Year < 1904 ? new DateTime(1899, 12, 31) : new DateTime(1904, 1, 1);
        if (time < dayZero.AddDays(31))
        {
            return TextOf(time < dayZero ? time.TimeOfDay : time - dayZero, Math.Floor);
        }

        var showsClock = format.Contains('h', StringComparison.OrdinalIgnoreCase) || time.TimeOfDay.TotalSeconds >= 1;
        return time.ToString(showsClock ? "yyyy-MM-dd HH:mm:ss" : "yyyy-MM-dd", CultureInfo.InvariantCulture);
    }

    private static string TextOf(TimeSpan span) => TextOf(span, Math.Round);

    private static string TextOf(TimeSpan span, Func<double, double> round)
    {
        var seconds = (long)round(span.TotalSeconds);
        return $"{seconds / 3600:00}:{seconds / 60 % 60:00}:{seconds % 60:00}";
    }
}
