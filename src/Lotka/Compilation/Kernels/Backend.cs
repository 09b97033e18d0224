using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Lotka.Compilation.Kernels;

/// <summary>How kernels run. All give the same bits.</summary>
internal enum Backend
{
    /// <summary>For runtimes that cannot generate code, such as native AOT.</summary>
    Interpreter,
    Vector128,
    Vector256,
    Vector512,
}

internal static class Backends
{
    public static Backend Fastest =>
        !RuntimeFeature.IsDynamicCodeCompiled || !Vector128.IsHardwareAccelerated ? Backend.Interpreter
        : Vector512.IsHardwareAccelerated ? Backend.Vector512
        : Vector256.IsHardwareAccelerated ? Backend.Vector256
        : Backend.Vector128;

    public static int Lanes(this Backend backend) => backend switch
    {
        Backend.Vector128 => 2,
        Backend.Vector256 => 4,
        _ => 8,
    };

    public static unsafe Kernel Compile(this Backend backend, Listing listing) => backend switch
    {
        Backend.Vector128 => Emitter.Compile(listing, new(typeof(Vector128), typeof(Vector128<double>), backend)),
        Backend.Vector256 => Emitter.Compile(listing, new(typeof(Vector256), typeof(Vector256<double>), backend)),
        Backend.Vector512 => Emitter.Compile(listing, new(typeof(Vector512), typeof(Vector512<double>), backend)),
        _ => new Interpreter(listing).Run,
    };
}
