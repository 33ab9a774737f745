using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Ricochet.Solver;

/// <summary>
/// Large arrays that Linux is asked to back with 2 MB pages. In a virtual machine, first touching the factors' memory
/// 4 kB at a time can cost more than computing them.
/// </summary>
internal static class HugePages
{
    private const int PageSize = 4096;
    private const int HugePageSize = 2 << 20;
    private const int AdviseHugePages = 14;

    /// <summary>An array of zeros.</summary>
    public static T[] Allocate<T>(int length)
        where T : unmanaged
    {
        bool isHuge = OperatingSystem.IsLinux() && (long)length * Unsafe.SizeOf<T>() > HugePageSize;
        T[] array = GC.AllocateArray<T>(length, pinned: isHuge);
        if (isHuge)
        {
            nint start = Marshal.UnsafeAddrOfPinnedArrayElement(array, 0) & -PageSize;

            // Only advice: where it is refused, the array is just as good.
            _ = Advise(start, Marshal.UnsafeAddrOfPinnedArrayElement(array, length - 1) - start, AdviseHugePages);
        }

        return array;
    }

    [DllImport("libc", EntryPoint = "madvise")]
    private static extern int Advise(nint start, nint length, int advice);
}
