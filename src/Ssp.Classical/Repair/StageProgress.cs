namespace Ssp.Classical.Repair;

/// <summary>Reports searches that may run at once as equal parts of one stage.</summary>
internal sealed class StageProgress(IProgress<WorkProgress>? progress, string stage, int parts)
{
    private readonly double[] fractions = new double[parts];
    private readonly Lock gate = new();

    public IProgress<WorkProgress> Part(int part) => new PartProgress(this, part);

    private void Report(int part, WorkProgress value)
    {
        lock (gate)
        {
            fractions[part] = value.Fraction;
            progress?.Report(new WorkProgress(stage, fractions.Average(), value.Detail));
        }
    }

    private sealed class PartProgress(StageProgress whole, int part) : IProgress<WorkProgress>
    {
        public void Report(WorkProgress value) => whole.Report(part, value);
    }
}
