using CSparse;
using CSparse.Double.Factorization;
using CSparse.Storage;

namespace Ricochet.Tests;

public class MultifrontalTests
{
    private static readonly StepSystem System =
        new(new FilterParameters { BranchCount = 3, Angle = 40, Reynolds = 100, Lambda = 0.3 }, level: 2);

    private static readonly CompressedColumnStorage<double> Matrix = System.Assemble();

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Its_solution_is_that_of_CSparse_with_pivoting(bool usesWideLanes)
    {
        var pivoted = SparseLU.Create(Matrix, ColumnOrdering.MinimumDegreeAtPlusA, tol: 1e-3);
        double[] expected = Solution(x => pivoted.Solve(x.ToArray(), x), solves: 2);
        double Error(double[] x) => x.Zip(expected, (a, b) => Math.Abs(a - b)).Max() / expected.Max(Math.Abs);

        // The factors are kept in single precision, so a second solve gains as many digits again.
        var factors = new MultifrontalLU(System.Tree) { UsesWideLanes = usesWideLanes };
        factors.Factorise(System.PatchMatrix);
        Assert.InRange(Error(Solution(factors.Solve, solves: 1)), 0, 1e-5);
        Assert.InRange(Error(Solution(factors.Solve, solves: 2)), 0, 1e-9);
    }

    [Fact]
    public void Every_bit_is_the_same_on_one_thread_as_on_all()
    {
        double[] On(int threads)
        {
            var factors = new MultifrontalLU(System.Tree, threads);
            factors.Factorise(System.PatchMatrix);
            return Solution(factors.Solve, solves: 1);
        }

        Assert.Equal(On(1), On(8));
    }

    [Fact]
    public void A_singular_matrix_gives_no_finite_solution()
    {
        var factors = new MultifrontalLU(System.Tree);
        factors.Factorise((_, _) => { });
        Assert.DoesNotContain(Solution(factors.Solve, solves: 1), double.IsFinite);
    }

    /// <summary>Each solve is for what the ones before have left of the right-hand side.</summary>
    private static double[] Solution(Action<double[]> solve, int solves)
    {
        double[] x = new double[System.Tree.Count];
        for (int k = 0; k < solves; k++)
        {
            double[] left = System.Stirring();
            Matrix.Multiply(-1, x, 1, left);
            solve(left);
            Dense.AddScaled(x, 1, left);
        }

        return x;
    }
}
