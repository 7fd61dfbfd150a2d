// Boost.JSON's own code, so that nothing that is installed needs one of Boost's compiled libraries.
#include <boost/json/src.hpp>
