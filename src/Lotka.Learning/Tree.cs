namespace Lotka.Learning;

internal abstract record Tree
{
    public abstract double At(double[] terms);
}

internal sealed record Leaf(double Value) : Tree
{
    public override double At(double[] terms) => Value;
}

internal sealed record Fork(int Term, double Threshold, Tree AtMost, Tree Above) : Tree
{
    public override double At(double[] terms) => (terms[Term] <= Threshold ? AtMost : Above).At(terms);
}
