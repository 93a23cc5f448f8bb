using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Slpg.Kernels;

/// <summary>Four doubles: AVX2.</summary>
internal struct Lanes256(Vector256<double> value) : ILanes<Lanes256>
{
    private Vector256<double> value = value;

    public static int Count => 4;

    public static bool Has32Registers => false;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 operator +(Lanes256 a, Lanes256 b) => new(a.value + b.value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 operator -(Lanes256 a, Lanes256 b) => new(a.value - b.value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 operator *(Lanes256 a, Lanes256 b) => new(a.value * b.value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 operator /(Lanes256 a, Lanes256 b) => new(a.value / b.value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 Load(ref double source) => new(Vector256.LoadUnsafe(ref source));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(Lanes256 a, ref double destination) => a.value.StoreUnsafe(ref destination);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 All(double scalar) => new(Vector256.Create(scalar));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddProduct(ref Lanes256 sum, Lanes256 a, Lanes256 b)
    {
        if (Fma.IsSupported)
        {
            sum.value = Fma.MultiplyAdd(a.value, b.value, sum.value);
            return;
        }

        sum.value += a.value * b.value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 Abs(Lanes256 a) => new(Vector256.Abs(a.value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 Sqrt(Lanes256 a) => new(Vector256.Sqrt(a.value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 WithSignOf(Lanes256 magnitude, Lanes256 sign) =>
        new(magnitude.value | (sign.value & Vector256.Create(-0.0)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 ZeroWhereAtMost(Lanes256 a, Lanes256 test, Lanes256 bound) =>
        new(Vector256.AndNot(a.value, Vector256.LessThanOrEqual(test.value, bound.value)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Sum(Lanes256 a) => Lanes128.Sum(new(a.value.GetLower() + a.value.GetUpper()));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong BitsWhereLess(Lanes256 a, Lanes256 b) =>
        Vector256.LessThan(a.value, b.value).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 LoadWidened(ref float source)
    {
        Vector128<float> singles = Vector128.LoadUnsafe(ref source);
        return Avx.IsSupported
            ? new(Avx.ConvertToVector256Double(singles))
            : new(Vector256.WidenLower(singles.ToVector256Unsafe()));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 AllSingles(float scalar) => new(Vector256.Create(scalar).AsDouble());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddProductOfSingles(ref Lanes256 sum, Lanes256 a, Lanes256 b)
    {
        if (Fma.IsSupported)
        {
            sum.value = Fma.MultiplyAdd(a.value.AsSingle(), b.value.AsSingle(), sum.value.AsSingle()).AsDouble();
            return;
        }

        sum.value = (sum.value.AsSingle() + (a.value.AsSingle() * b.value.AsSingle())).AsDouble();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<float> SumSingles(Lanes256 a, Lanes256 b, Lanes256 c, Lanes256 d)
    {
        if (!Avx.IsSupported)
        {
            return Lanes128.SumSingles(Fold(a), Fold(b), Fold(c), Fold(d));
        }

        // Two rounds of interleaving leave a part of each of the four sums in both halves of the register.
        Vector256<double> first = Interleave(a.value.AsSingle(), b.value.AsSingle());
        Vector256<double> second = Interleave(c.value.AsSingle(), d.value.AsSingle());
        Vector256<float> halves = Avx.UnpackLow(first, second).AsSingle() + Avx.UnpackHigh(first, second).AsSingle();
        return halves.GetLower() + halves.GetUpper();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Interleave(Vector256<float> a, Vector256<float> b) =>
        (Avx.UnpackLow(a, b) + Avx.UnpackHigh(a, b)).AsDouble();

    private static Lanes128 Fold(Lanes256 a) =>
        new((a.value.GetLower().AsSingle() + a.value.GetUpper().AsSingle()).AsDouble());
}
