// Programs built against release 0.1 look for this type in this assembly.
[assembly: System.Runtime.CompilerServices.TypeForwardedTo(typeof(Ricochet.Comparison.ReferenceSolution))]
