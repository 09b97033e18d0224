using Lotka.Numerics;

namespace Lotka.Likelihood;

/// <summary>
/// Where each named quantity stands in a draw: the coordinate of each unknown, the structural ones first, and then a
/// block for each latent process. So an unknown's place is its index in the problem's list.
/// </summary>
internal sealed class ParameterLayout
{
    private readonly (ILatentProcess Process, Range Range)[] blocks;

    /// <param name="size">Of each process's block.</param>
    public ParameterLayout(Problem problem, Func<ILatentProcess, int> size)
    {
        int end = problem.Unknowns.Count;
        (Problem, Scalars) = (problem, ..end);
        blocks = [.. problem.Latents.Select(process => (process, end..(end += size(process))))];
        Dimension = end;
    }

    public int Dimension { get; }

    /// <summary>The unknowns' places.</summary>
    public Range Scalars { get; }

    /// <summary>How many of the first coordinates shape the posterior of the others.</summary>
    public int Structural => Unknowns.Count(unknown => unknown.IsStructural);

    /// <summary>Of each place, such as <c>r</c> or <c>u[1]</c>.</summary>
    public string[] Names => NamesWith(process => Problem.FreeName(process.Name));

    /// <summary>Each unknown at its prior median, and each latent at zero.</summary>
    public double[] PriorCentre => Pack(unknown => unknown.Mean, (_, size) => new double[size]);

    private Problem Problem { get; }

    private IReadOnlyList<Unknown> Unknowns => Problem.Unknowns;

    /// <summary>A process's places; none if the problem lacks it.</summary>
    public Range this[ILatentProcess process] => Array.Find(blocks, block => block.Process == process).Range;

    public string[] NamesWith(Func<ILatentProcess, string> name) =>
    [
        .. Unknowns.Select(unknown => unknown.Name),
        .. blocks.SelectMany(block => Places(block.Process).Select((_, i) => $"{name(block.Process)}[{i + 1}]")),
    ];

    public IEnumerable<int> Places(ILatentProcess process) => Enumerable.Range(0, Dimension).Take(this[process]);

    /// <param name="block">Given a process and its size.</param>
    public double[] Pack(Func<Unknown, double> coordinate, Func<ILatentProcess, int, IEnumerable<double>> block) =>
        Pack([.. Unknowns.Select(coordinate)], block);

    /// <summary>
    /// A draw of another layout as one of this, by name.
    /// </summary>
    /// <param name="absent">The coordinate of an unknown that the other lacks.</param>
    public double[] Convert(double[] draw, ParameterLayout from, Func<Unknown, double> absent) => Pack(
        unknown => from.Problem.IndexOf(unknown.Name) is { } place ? draw[place] : absent(unknown),
        (process, _) => draw[from[process]]);

    /// <summary>A draw for the same problem with further unknowns after its own.</summary>
    public double[] WithUnknowns(double[] draw, double[] more) =>
        [.. draw.AsSpan(Scalars), .. more, .. draw.AsSpan(Scalars.End..)];

    public double[] DrawFromPrior(RandomStream random)
    {
        double[] scalars = [.. Unknowns.Select(unknown => unknown.PriorQuantile(random.Uniform()))];
        foreach (var (place, _) in Unknowns.Index().Where(entry => entry.Item.Swings))
            scalars[place] *= Problem.Value(Likelihood.Unknowns.Swing, scalars);
        return Completed(scalars, random);
    }

    /// <summary>The first part of a draw, with the latents that it lacks drawn from their prior.</summary>
    public double[] Completed(double[] start, RandomStream random) => Pack(start[Scalars], (process, size) =>
        start.Take(this[process]).Concat(process.FromPrior(Problem, start, random)).Take(size));

    /// <summary>What a place's coordinate stands for.</summary>
    public double Value(int place, double coordinate) =>
        place < Unknowns.Count ? Unknowns[place].Value(coordinate) : coordinate;

    public double[] Values(double[] draw) => [.. draw.Select((coordinate, place) => Value(place, coordinate))];

    /// <summary>The inverse of <see cref="Values"/>.</summary>
    public double[] Draw(IEnumerable<double> values) =>
        [.. values.Select((value, place) => place < Unknowns.Count ? Unknowns[place].Coordinate(value) : value)];

    /// <inheritdoc cref="Pack(Func{Unknown, double}, Func{ILatentProcess, int, IEnumerable{double}})"/>
    public double[] Pack(double[] scalars, Func<ILatentProcess, int, IEnumerable<double>> block) =>
        [.. scalars, .. blocks.SelectMany(own => block(own.Process, own.Range.GetOffsetAndLength(Dimension).Length))];
}
