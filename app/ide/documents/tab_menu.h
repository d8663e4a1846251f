#pragma once

class QPoint;

namespace vt {

class Document;
class Workspace;

/// Pops up the context menu of a document's tab.
void showTabMenu(Workspace& workspace, Document* document, const QPoint& globalPosition);

} // namespace vt
