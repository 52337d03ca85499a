package ui

import "github.com/reservelab/reservelab/wasm/ui/internal/action"

// menuID is the id and the action of the button that opens the masthead's menu.
const menuID = "menu"

// menu is the state of the masthead's menu.
type menu struct {
	open bool
	// behindDialog is set while a dialog that was chosen from it is open.
	behindDialog bool
}

// aroundMenu handles an event, which closes the menu. The keyboard then goes back to the menu's button, at once or
// after the dialog that was chosen, since the item that had it is hidden.
func (a *App) aroundMenu(e action.Event, handle func()) {
	m := &a.menu
	wasOpen := m.open
	switch e.Action {
	case menuID:
		m.open = !m.open
	case "leave", "point", "unpoint": // the user has chosen nothing
	case "input", "slide", "find": // the keyboard has moved on
		m.open = false
	default:
		a.closeMenu()
	}
	handle()
	if a.board.Dialog() != "" {
		m.behindDialog = m.behindDialog || wasOpen
	} else if m.behindDialog {
		m.behindDialog = false
		a.host.Focus(menuID)
	}
}

func (a *App) closeMenu() {
	if a.menu.open {
		a.menu.open = false
		a.host.Focus(menuID)
	}
}
