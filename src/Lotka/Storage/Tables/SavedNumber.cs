using System.Globalization;

namespace Lotka.Storage;

/// <summary>A number in a fit's folder, which a spreadsheet may have saved again with fewer digits.</summary>
/// <param name="Slack">The most by which that can have moved it.</param>
internal readonly record struct SavedNumber(double Value, double Slack)
{
    // A spreadsheet keeps five digits or six decimals at least, but three digits of a number with an exponent.
    private const double MostShare = 5e-5, MostShareWithExponent = 5e-3, MostAmount = 5e-7;
    private const double GoldenRatio = 0.6180339887498949;

    /// <summary>Reads a number with either decimal mark; null for any other text.</summary>
    public static SavedNumber? Parse(string cell)
    {
        cell = cell.Replace(',', '.');
        if (!double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out double value))
            return null;
        int mark = cell.AsSpan().IndexOfAny('e', 'E'), point = cell.IndexOf('.', StringComparison.Ordinal);
        int decimals = point < 0 ? 0 : (mark < 0 ? cell.Length : mark) - point - 1;
        double exponent = mark < 0 ? 0 : double.Parse(cell.AsSpan(mark + 1), CultureInfo.InvariantCulture);
        double most = Math.Max(MostAmount, Math.Abs(value) * (mark < 0 ? MostShare : MostShareWithExponent));
        return new(value, Math.Min(0.5 * Math.Pow(10, exponent - decimals), most));
    }

    /// <summary>One number that changes when any of these, or their order, changes by more than rounding.</summary>
    public static SavedNumber Digest(IEnumerable<SavedNumber> numbers)
    {
        double sum = 0, slack = 0, phase = 0;
        foreach (var (value, own) in numbers.Where(number => double.IsFinite(number.Value)))
        {
            // Under asinh a large number cannot hide a change in a small one. Draws are written with nine digits.
            double term = Math.Asinh(value), weight = 1 + (phase = (phase + GoldenRatio) % 1);
            sum += weight * term;
            slack += weight * ((own / Math.Max(1, Math.Abs(value))) + (1e-8 * Math.Abs(term)));
        }
        return new(sum, slack);
    }

    public static SavedNumber Exact(double value) => new(value, 0);

    /// <summary>Whether rounding can have made this of the original. A spreadsheet first rounds to 15 digits.</summary>
    public bool Is(double original) => Math.Abs(Value - original) <= Slack + (1e-14 * Math.Abs(original));
}
