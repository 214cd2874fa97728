namespace Ssp.Classical.Routing.Search;

/// <summary>Where a job goes: its first node after one position of a slot's tour, and its second after another.</summary>
internal record struct Placement(double Cost, int Slot, int First, int Second);

/// <summary>The few cheapest placements in one tour, cheapest first. Now and then it blinks and overlooks one.</summary>
internal sealed class Placements(SeededRandom? blinks)
{
    public const int Most = 4;

    private const ulong BlinkRate = ulong.MaxValue / 100;

    private readonly Placement[] items = new Placement[Most];
    private int wanted;

    public int Count { get; private set; }

    /// <summary>Only a placement that costs less than this is of interest.</summary>
    public double Limit { get; private set; }

    public Placement this[int index] => items[index];

    public void Reset(int count, double limit) => (wanted, Count, Limit) = (count, 0, limit);

    /// <returns>The new <see cref="Limit"/>.</returns>
    public double Offer(double cost, int first, int second)
    {
        if (blinks?.NextBits() < BlinkRate)
        {
            return Limit;
        }

        var index = Count < wanted ? Count++ : Count - 1;
        for (; index > 0 && items[index - 1].Cost > cost; index--)
        {
            items[index] = items[index - 1];
        }

        items[index] = new Placement(cost, 0, first, second);
        return Limit = Count == wanted ? items[Count - 1].Cost : Limit;
    }
}
