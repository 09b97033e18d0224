using System.Globalization;
using Lotka.Models.Language;

namespace Lotka.Models;

internal enum PriorFamily { Normal, LogNormal, Gamma, Beta, Uniform, Student }

/// <summary>What is believed of a parameter before the data are seen.</summary>
public sealed record Prior
{
    private static readonly (string Name, string Arguments, string Rule)[] Forms =
    [
        ("normal", "mean, sd", "the sd above zero"),
        ("lognormal", "median, sd of the log", "both above zero; the median is not a log"),
        ("gamma", "shape, rate", "both above zero"),
        ("beta", "a, b", "both above zero"),
        ("uniform", "low, high", "the smaller first"),
        ("student", "degrees of freedom, scale", "both above zero"),
    ];

    private Prior(PriorFamily family, double first, double second)
    {
        (Family, First, Second) = (family, first, second);
        bool possible = double.IsFinite(first) && double.IsFinite(second) && family switch
        {
            PriorFamily.Normal => second > 0,
            PriorFamily.Uniform => first < second,
            _ => first > 0 && second > 0,
        };
        var (name, arguments, rule) = Forms[(int)family];
        if (!possible)
            throw new InputException($"{this} is impossible. Write {name}({arguments}), with {rule}.");
    }

    internal PriorFamily Family { get; }

    internal double First { get; }

    internal double Second { get; }

    /// <summary>For a reader: to four digits.</summary>
    internal string Rounded =>
        $"{Forms[(int)Family].Name}({Wording.Exact(Short(First))}, {Wording.Exact(Short(Second))})";

    /// <summary>For a parameter that must be positive, it is cut off at zero.</summary>
    public static Prior Normal(double mean, double standardDeviation) =>
        new(PriorFamily.Normal, mean, standardDeviation);

    /// <summary>A positive quantity whose logarithm has the standard deviation <paramref name="spread"/>.</summary>
    public static Prior LogNormal(double median, double spread) => new(PriorFamily.LogNormal, median, spread);

    /// <summary>A positive quantity with mean shape / rate.</summary>
    public static Prior Gamma(double shape, double rate) => new(PriorFamily.Gamma, shape, rate);

    /// <summary>A share with mean a / (a + b).</summary>
    public static Prior Beta(double a, double b) => new(PriorFamily.Beta, a, b);

    /// <summary>Any value between the two ends, and no other.</summary>
    public static Prior Uniform(double low, double high) => new(PriorFamily.Uniform, low, high);

    /// <summary>Student's t around zero. It pulls a small value toward zero and leaves a large one alone.</summary>
    public static Prior Student(double degreesOfFreedom, double scale) =>
        new(PriorFamily.Student, degreesOfFreedom, scale);

    /// <summary>As a settings file writes it, such as <c>lognormal(0.02, 0.75)</c>.</summary>
    public override string ToString() => $"{Forms[(int)Family].Name}({Wording.Exact(First)}, {Wording.Exact(Second)})";

    private static double Short(double value) =>
        double.Parse(value.ToString("G4", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    internal static Prior Parse(string text) =>
        text.Split(['(', ',', ')'], StringSplitOptions.TrimEntries) is [var name, var first, var second, ""]
        && Array.FindIndex(Forms,
            form => form.Name.Equals(name, StringComparison.OrdinalIgnoreCase)) is >= 0 and var family
        && ExpressionParser.NumberOrNull(first) is { } a && ExpressionParser.NumberOrNull(second) is { } b
            ? new Prior((PriorFamily)family, a, b)
            : throw new InputException($"\"{text}\" is not a prior. "
                + $"Write one of {string.Join("; ", Forms.Select(form => $"{form.Name}({form.Arguments})"))}.");
}
