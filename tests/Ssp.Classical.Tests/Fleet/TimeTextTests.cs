using Ssp.Classical.Fleet;
using static Ssp.Classical.Tests.Fleet.Corridor;

namespace Ssp.Classical.Tests.Fleet;

public sealed class TimeTextTests
{
    // Saturday 28 March and Saturday 24 October 2026 are the days before Europe's clocks change.
    private static readonly Week Spring = Week(calendar: Stockholm(3, 28));
    private static readonly Week Autumn = Week(calendar: Stockholm(10, 24));

    [Theory]
    [InlineData("90.5", 90.5)]
    [InlineData("2026-03-28", 0)]
    [InlineData("2026-03-28 14:00", 840)]
    [InlineData("2026-03-28T13:00:30Z", 840.5)]
    [InlineData("2026-03-29T03:00", 26 * 60)]
    [InlineData("sunday 2:30 pm", 37.5 * 60)]
    [InlineData("Sat 24:00", 1440)]
    public void ParseTime_CountsElapsedMinutes(string text, double minutes) =>
        Assert.Equal(minutes, Spring.ParseTime(text, "--now"));

    [Theory]
    [InlineData("2026-03-29T02:30", "the clocks skip it")]
    [InlineData("2026-02-30T10:00", "is not a time")]
    [InlineData("Sat 25:00", "is not a time")]
    [InlineData("NaN", "190 years")]
    public void ParseTime_RefusesWhatIsNoInstant(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Spring.ParseTime(text, "--now")).Message);

    [Fact]
    public void ATimeThatOccursTwice_NeedsItsOffsetAndIsShownWithIt()
    {
        var error = Assert.Throws<InputException>(() => Autumn.ParseTime("Sun 02:30", "--now"));

        Assert.Equal("--now: 2026-10-25 02:30 occurs twice in Europe/Stockholm; add its offset, +02:00 or +01:00", error.Message);
        Assert.Equal(27.5 * 60, Autumn.ParseTime("Sun 02:30+01:00", "--now"));
        Assert.Equal("Sun 25 Oct 02:30+02:00", Autumn.FormatTime(26.5 * 60));
    }

    [Fact]
    public void AWeekWithNoCalendar_HasPlainNumbers()
    {
        Assert.Equal("12.35", Week().FormatTime(12.347));
        Assert.Contains("no dates", Assert.Throws<InputException>(() => Week().ParseTime("Mon 08:00", "--now")).Message);
    }
}
