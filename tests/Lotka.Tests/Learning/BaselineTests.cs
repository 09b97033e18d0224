using Lotka.Forecasting;
using Lotka.Learning;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using static Lotka.Tests.Learning.Histories;

namespace Lotka.Tests.Learning;

public class BaselineTests
{
    [Fact]
    public void OneStepAheadIsTheTextbookPredictionInterval()
    {
        var known = Autoregressive(60).Known();
        var baseline = new Baseline(known, 1);
        int order = baseline.Fit().Coefficients.Length - 12;
        double[] logs = Array.ConvertAll(known.Cases, cases => Math.Log(cases!.Value + 1));
        double Term(int t, int column) => column >= 12 ? logs[t - (column - 11)] : t % 12 == column ? 1 : 0;
        var x = Matrix<double>.Build.Dense(60 - order, 12 + order, (row, column) => Term(row + order, column));
        Vector<double> y = Vector<double>.Build.Dense(logs[order..]),
            next = Vector<double>.Build.Dense(12 + order, column => Term(60, column));
        var (beta, freedom) = (x.QR().Solve(y), x.RowCount - x.ColumnCount);
        double error =
            (y - x * beta).L2Norm() * Math.Sqrt((1 + next * x.TransposeThisAndMultiply(x).Solve(next)) / freedom);

        var forecast = baseline.Predict()[0];

        Assert.All(Predictive.Reported, level =>
            Assert.Equal(StudentT.InvCDF(next * beta, error, freedom, level), forecast.Log(level), 1e-4));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    public void ALongSeriesGivesTheTrueProcessEvenAcrossGaps(int gapsAtEnd)
    {
        const int Months = 1500;
        var series = Autoregressive(Months)
            .WithCounts((cases, t) => t >= Months - gapsAtEnd || t % 17 == 9 ? null : cases);
        var forecast = new Baseline(series.Known(), 4).Predict();

        double mean = Math.Log(series.Observations[Months - gapsAtEnd - 1].Cases!.Value + 1), variance = 0;
        for (int t = Months - gapsAtEnd; t < Months + 4; t++)
        {
            (mean, variance) =
                (MonthEffect(t) + Persistence * mean, Noise * Noise + Persistence * Persistence * variance);
            if (t < Months)
                continue;
            Assert.Equal(mean, forecast[t - Months].Median, 0.08);
            Near.Relative(1.96 * Math.Sqrt(variance),
                forecast[t - Months].Log(0.975) - forecast[t - Months].Median, 0.06);
        }
    }

    [Fact]
    public void AMonthThatWasNeverCountedLeavesNoForecast()
    {
        var known = Autoregressive(60).WithCounts((cases, t) => t % 12 == 1 ? null : cases).Known();
        Assert.Contains("every calendar month", Assert.Throws<InputException>(new Baseline(known, 1).Predict).Message);
    }
}
