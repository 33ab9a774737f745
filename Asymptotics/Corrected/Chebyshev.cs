namespace Ricochet.Asymptotics;

/// <summary>Products of Chebyshev polynomials in a few variables, each from -1 to 1.</summary>
internal static class Chebyshev
{
    /// <summary>One more than the highest degree.</summary>
    private const int Size = 8;

    /// <summary>How many products of that many variables have at most that total degree.</summary>
    public static int Count(int variables, int degree) =>
        variables == 0 ? 1 : Count(variables - 1, degree) * (degree + variables) / variables;

    /// <summary>Fills the span with the products of up to three variables, by rising total degree.</summary>
    public static void Products(ReadOnlySpan<double> variables, Span<double> products)
    {
        Span<double> x = stackalloc double[Size], y = stackalloc double[Size], z = stackalloc double[Size];
        Polynomials(variables[0], x);
        Polynomials(variables.Length > 1 ? variables[1] : 0, y);
        Polynomials(variables.Length > 2 ? variables[2] : 0, z);
        for (int degree = 0, next = 0; next < products.Length; degree++)
        {
            for (int k = 0; k <= (variables.Length > 2 ? degree : 0); k++)
            {
                for (int j = 0; j <= (variables.Length > 1 ? degree - k : 0); j++)
                {
                    products[next++] = x[degree - j - k] * y[j] * z[k];
                }
            }
        }
    }

    private static void Polynomials(double x, Span<double> values)
    {
        (values[0], values[1]) = (1, x);
        for (int n = 2; n < values.Length; n++)
        {
            values[n] = 2 * x * values[n - 1] - values[n - 2];
        }
    }
}
