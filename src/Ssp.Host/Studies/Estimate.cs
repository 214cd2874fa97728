using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using Ssp.Host.Reports.Toolkit;

namespace Ssp.Host.Studies;

/// <summary>A mean with its 95% confidence interval, by Student's t. The ends are NaN for fewer than two values.</summary>
internal readonly record struct Estimate(double Mean, double Low, double High, int Count)
{
    public bool ExcludesZero => Low > 0 || High < 0;

    /// <summary>Leaves out values that are not finite, such as a change relative to zero.</summary>
    public static Estimate Of(IEnumerable<double> values)
    {
        var sample = values.Where(double.IsFinite).ToArray();
        var mean = sample.Mean();
        var half = sample.Length < 2
            ? double.NaN
            : StudentT.InvCDF(0, 1, sample.Length - 1, 0.975) * sample.StandardDeviation() / Math.Sqrt(sample.Length);
        return new Estimate(mean, mean - half, mean + half, sample.Length);
    }

    /// <summary>The first less the second, both measured on each case, so that what the cases share cancels.</summary>
    public static Estimate Paired<T>(IEnumerable<T> cases, Func<T, double> first, Func<T, double> second) =>
        Of(cases.Select(each => first(each) - second(each)));

    /// <summary>Such as "+1.7 [−0.2, +3.6]" for the format "0.0".</summary>
    public string Signed(string format)
    {
        string Show(double value) => Wording.Number(value, Wording.Signed(format));
        return Count < 2 ? Show(Mean) : $"{Show(Mean)} [{Show(Low)}, {Show(High)}]";
    }
}
