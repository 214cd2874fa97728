namespace Ssp.Classical.Formats.Tables;

/// <summary>The row that each part of a week came from, so that a fault in the week is reported against its cell.</summary>
internal sealed class Origins(Settings settings)
{
    private readonly Dictionary<string, Row> rows = [];

    /// <param name="path">As the week's file has it, such as trucks[2].shifts[0].</param>
    public void Add(string path, Row row) => rows[path] = row;

    /// <summary>Leaves out the faults of rows that have been reported already, since they follow from those.</summary>
    public IEnumerable<InputProblem> Trace(IEnumerable<InputProblem> problems)
    {
        foreach (var problem in problems)
        {
            var path = problem.Place;
            var end = path.LastIndexOf(']');
            while (end > 0 && !rows.ContainsKey(path[..(end + 1)]))
            {
                end = path.LastIndexOf(']', end - 1);
            }

            if (end <= 0)
            {
                yield return problem with { Place = settings.PlaceOf(path) ?? path };
            }
            else if (rows[path[..(end + 1)]] is { Faulty: false } row)
            {
                var part = path[(end + 1)..].TrimStart('.').Split('[')[0];
                yield return problem with
                {
                    Place = row.PlaceOf(row.Table.Fields.Keys.FirstOrDefault(field => field.Path == part)),
                };
            }
        }
    }
}
