namespace Lotka.Solvers;

/// <summary>
/// Takes explicit steps, and stiff ones for as long as a fast rate would keep the explicit steps short.
/// </summary>
internal sealed class SwitchingSolver
{
    // How many steps must speak for the other method, and the stiffness that parts the two.
    private const int Evidence = 50;
    private const double Threshold = 0.3;

    private readonly DormandPrince plain;
    private readonly Lazy<Rosenbrock> stiff;
    private readonly double affordableStep;
    private int votes;

    public SwitchingSolver(SlopeFunction slopes, JacobianFunction jacobian, double[] start)
    {
        Current = plain = new DormandPrince(slopes, start);
        stiff = new(() => new Rosenbrock(slopes, jacobian, start));

        // A stiff step factors a matrix, so in a large model it pays only against very short explicit steps.
        affordableStep = 0.05 / (1 + Math.Pow(start.Length / 100.0, 2));
    }

    public AdaptiveSolver Current { get; private set; }

    public bool IsStiff => Current != plain;

    public bool WasEverStiff => stiff.IsValueCreated;

    public bool StepToward(double end)
    {
        if (votes >= Evidence)
        {
            AdaptiveSolver other = IsStiff ? plain : stiff.Value;
            other.TakeOver(Current);
            (Current, votes) = (other, 0);
        }
        if (!Current.StepToward(end))
            return false;
        if (Current.Time < end)
        {
            bool otherIsBetter = IsStiff
                ? Current.Stiffness < Threshold
                : plain.NextStep < affordableStep && plain.Stiffness > Threshold;
            votes = Math.Max(0, votes + (otherIsBetter ? 2 : -1));
        }
        return true;
    }
}
