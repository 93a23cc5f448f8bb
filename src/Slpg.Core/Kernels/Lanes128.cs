using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace Slpg.Kernels;

/// <summary>Two doubles: Arm NEON, or SSE2.</summary>
internal struct Lanes128(Vector128<double> value) : ILanes<Lanes128>
{
    private Vector128<double> value = value;

    public static int Count => 2;

    public static bool Has32Registers => AdvSimd.Arm64.IsSupported;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 operator +(Lanes128 a, Lanes128 b) => new(a.value + b.value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 operator -(Lanes128 a, Lanes128 b) => new(a.value - b.value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 operator *(Lanes128 a, Lanes128 b) => new(a.value * b.value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 operator /(Lanes128 a, Lanes128 b) => new(a.value / b.value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 Load(ref double source) => new(Vector128.LoadUnsafe(ref source));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(Lanes128 a, ref double destination) => a.value.StoreUnsafe(ref destination);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 All(double scalar) => new(Vector128.Create(scalar));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddProduct(ref Lanes128 sum, Lanes128 a, Lanes128 b)
    {
        if (AdvSimd.Arm64.IsSupported)
        {
            sum.value = AdvSimd.Arm64.FusedMultiplyAdd(sum.value, a.value, b.value);
            return;
        }

        if (Fma.IsSupported)
        {
            sum.value = Fma.MultiplyAdd(a.value, b.value, sum.value);
            return;
        }

        sum.value += a.value * b.value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 Abs(Lanes128 a) => new(Vector128.Abs(a.value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 Sqrt(Lanes128 a) => new(Vector128.Sqrt(a.value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 WithSignOf(Lanes128 magnitude, Lanes128 sign) =>
        new(magnitude.value | (sign.value & Vector128.Create(-0.0)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 ZeroWhereAtMost(Lanes128 a, Lanes128 test, Lanes128 bound) =>
        new(Vector128.AndNot(a.value, Vector128.LessThanOrEqual(test.value, bound.value)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Sum(Lanes128 a) => a.value.ToScalar() + a.value.GetElement(1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong BitsWhereLess(Lanes128 a, Lanes128 b) =>
        Vector128.LessThan(a.value, b.value).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 LoadWidened(ref float source)
    {
        double pair = Unsafe.ReadUnaligned<double>(ref Unsafe.As<float, byte>(ref source));
        return new(Vector128.WidenLower(Vector128.CreateScalarUnsafe(pair).AsSingle()));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 AllSingles(float scalar) => new(Vector128.Create(scalar).AsDouble());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddProductOfSingles(ref Lanes128 sum, Lanes128 a, Lanes128 b)
    {
        if (AdvSimd.IsSupported)
        {
            sum.value = AdvSimd
                .FusedMultiplyAdd(sum.value.AsSingle(), a.value.AsSingle(), b.value.AsSingle())
                .AsDouble();
            return;
        }

        sum.value = (sum.value.AsSingle() + (a.value.AsSingle() * b.value.AsSingle())).AsDouble();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<float> SumSingles(Lanes128 a, Lanes128 b, Lanes128 c, Lanes128 d) =>
        Vector128.Create(
            Vector128.Sum(a.value.AsSingle()),
            Vector128.Sum(b.value.AsSingle()),
            Vector128.Sum(c.value.AsSingle()),
            Vector128.Sum(d.value.AsSingle())
        );
}
