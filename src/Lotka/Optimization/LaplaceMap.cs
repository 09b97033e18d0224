using Lotka.Numerics;

namespace Lotka.Optimization;

/// <summary>
/// A change of variables under which a posterior is close to a standard normal. The structural coordinates are whitened
/// by their marginal. The rest are centred and whitened by their Laplace approximation given the structural ones, which
/// straightens a curved ridge and opens a funnel:
/// <code>structural = mode + C·a        rest = mode + R⁻¹·(shift(a) + scale(a)∘(shear(a)·b))</code>
/// The map is one to one and its Jacobian is known, so a sampler that works on (a, b) is still exact.
/// </summary>
internal sealed class LaplaceMap(MarginalMode mode, RidgeSurvey ridge)
{
    public LaplaceMap(LanePool pool, MarginalMode mode)
        : this(mode, new RidgeSurvey(pool, mode))
    {
    }

    /// <summary>Whether the ridge is so hard to follow that the map is worth refining.</summary>
    public bool IsRough => ridge.Miss > 0.8;

    /// <summary>A map that follows the ridge more closely where some whitened points lie.</summary>
    public LaplaceMap Refined(LanePool pool, IEnumerable<double[]> whitened) =>
        new(mode, ridge.Extended(pool, whitened.Select(z => z[..mode.Structural.Size])));

    /// <summary>The positions that whitened points stand for.</summary>
    public double[][] Positions(IEnumerable<double[]> whitened)
    {
        var lane = NewLane();
        return [.. whitened.Select(z => lane.Forward(z).Position.ToArray())];
    }

    /// <summary>A density as it is in whitened coordinates.</summary>
    public ILaneDensity Whiten(ILaneDensity density) => new Whitened(this, density);

    private Lane NewLane() => new(mode, ridge);

    private sealed class Whitened(LaplaceMap map, ILaneDensity density) : ILaneDensity
    {
        public int Dimension => density.Dimension;

        public int Lanes => density.Lanes;

        public Evaluator CreateEvaluator() => Mapped(density.CreateEvaluator(), (lane, point) => lane.Backward(point));

        public Evaluator CreateValueEvaluator() =>
            Mapped(density.CreateValueEvaluator(), (lane, point) => lane.Value(point));

        private Evaluator Mapped(Evaluator evaluate, Action<Lane, Point> finish)
        {
            Lane[] lanes = [.. Enumerable.Range(0, Lanes).Select(_ => map.NewLane())];
            var originals = new Point[Lanes];
            return points =>
            {
                for (int index = 0; index < points.Length; index++)
                {
                    originals[index] = lanes[index].Forward(points[index].Position);
                    originals[index].Seed = points[index].Seed;
                }
                evaluate(originals.AsSpan(0, points.Length));
                for (int index = 0; index < points.Length; index++)
                    finish(lanes[index], points[index]);
            };
        }
    }

    // One point on its way through the map, with what the way back needs.
    private sealed class Lane
    {
        private readonly MarginalMode mode;
        private readonly WideMatrix shears;
        private readonly KernelRegression.Cursor shift, logScale;
        private readonly ArrowMatrix shear;
        private readonly int held, size;
        private readonly Point original;
        private readonly double[] amounts, amountPulls, scale, spread, pull;
        private double logJacobian;

        public Lane(MarginalMode mode, RidgeSurvey ridge)
        {
            (this.mode, held, size) = (mode, mode.Structural.Size, mode.Centre.Root.Size);
            (shift, logScale, shears, shear) = (new(ridge.Shift), new(ridge.LogScale), ridge.Shears, ridge.NewShear());
            (amounts, amountPulls) = (WideMatrix.Padded(held + 1), WideMatrix.Padded(held + 1));
            pull = WideMatrix.Padded(size);
            (original, scale, spread) = (new Point(held + size), new double[size], new double[size]);
        }

        public Point Forward(double[] z)
        {
            for (int k = 0; k < held; k++)
                amounts[k] = RidgeSurvey.Saturated(z[k]).Value;
            amounts[held] = 1;
            shears.TransposeTimes(amounts, shear.Values);
            z.AsSpan(held).CopyTo(spread);
            shear.Multiply(spread);
            double[] whitened = shift.At(z), logs = logScale.At(z);
            logJacobian = 0;
            for (int i = 0; i < size; i++)
            {
                logJacobian += logs[i];
                whitened[i] += spread[i] *= scale[i] = Math.Exp(logs[i]);
            }
            mode.Centre.Place(whitened.AsSpan(0, size), original.Position);
            mode.Structural.AddLowerTimes(z, original.Position);
            return original;
        }

        public void Value(Point point) => point.LogDensity = original.LogDensity + logJacobian;

        // `pull` is the derivative in the shift, then in the log scale, and last in the sheared b.
        public void Backward(Point point)
        {
            Value(point);
            Span<double> ofA = point.Gradient.AsSpan(0, held), ofB = point.Gradient.AsSpan(held);
            mode.Structural.LowerTransposeTimes(original.Gradient, ofA);
            original.Gradient.AsSpan(held).CopyTo(pull);
            mode.Centre.Root.SolveTransposed(pull);
            shift.AddGradient(pull, ofA);
            for (int i = 0; i < size; i++)
                (ofB[i], pull[i]) = (pull[i] * scale[i], pull[i] * spread[i] + 1);
            logScale.AddGradient(pull, ofA);
            ofB.CopyTo(pull);
            shear.MultiplyTransposed(ofB);
            shear.SetOuter(pull, point.Position.AsSpan(held));
            shears.Times(shear.Values, amountPulls);
            for (int k = 0; k < held; k++)
                ofA[k] += RidgeSurvey.Saturated(point.Position[k]).Slope * amountPulls[k];
        }
    }
}
