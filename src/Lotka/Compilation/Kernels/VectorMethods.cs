using System.Reflection;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace Lotka.Compilation.Kernels;

/// <summary>
/// Finds the runtime's methods for one vector width, such as those of <c>Vector512</c> and <c>Vector512&lt;T&gt;</c>.
/// </summary>
internal sealed class VectorMethods(Type functions, Type vector, Backend backend)
{
    private readonly Dictionary<string, MethodInfo> found = [];

    public int Lanes => backend.Lanes();

    /// <summary>
    /// The vector registers that may hold values from one instruction to the next. A few more are needed within one.
    /// </summary>
    public int Registers { get; } = (Avx512F.IsSupported || AdvSimd.IsSupported ? 32 : 16) - 3;

    public Type Vector => vector;

    public MethodInfo Broadcast => Find("Create", () => functions.GetMethod("Create", 0, [typeof(double)]));

    public MethodInfo MultiplyAdd =>
        Find("FusedMultiplyAdd", () => functions.GetMethod("FusedMultiplyAdd", 0, [Vector, Vector, Vector]));

    public MethodInfo Operator(string name) => Find(name, () => Vector.GetMethod(name, [Vector, Vector]));

    /// <summary>A shift of a <c>double</c> vector acts on its bits.</summary>
    public MethodInfo Shift(string name) => Find(name, () => Vector.GetMethod(name, [Vector, typeof(int)]));

    public MethodInfo Function(string name) =>
        Find(name, () => functions.GetMethod(name)?.MakeGenericMethod(typeof(double)));

    private MethodInfo Find(string name, Func<MethodInfo?> search) =>
        found.TryGetValue(name, out var method) ? method
            : found[name] = search() ?? throw new MissingMethodException(functions.Name, name);
}
