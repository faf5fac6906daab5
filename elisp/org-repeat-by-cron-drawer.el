;;; org-repeat-by-cron-drawer.el --- Read an entry's drawer of properties  -*- lexical-binding: t; -*-

;;; Commentary:

;; `org-entry-get' parses the drawer once for each property, so this
;; reads it whole.  The functions here expect point at the start of the
;; heading in a widened buffer.

;;; Code:

(require 'cl-lib)
(require 'org)
(require 'subr-x)
(require 'org-repeat-by-cron-properties)

(defun org-repeat-by-cron--to-drawer ()
  "Move to where the entry's drawer belongs, and return its end if it is there."
  (let ((case-fold-search t))
    (forward-line)
    (when (looking-at-p org-planning-line-re) (forward-line))
    (and (looking-at org-property-drawer-re) (match-end 0))))

(defun org-repeat-by-cron--drawer ()
  "Return the entry's properties as a list of (NAME VALUE START), a line each.
START is where the value begins."
  (save-excursion
    (when-let* ((end (org-repeat-by-cron--to-drawer)))
      (let (properties)
        (while (and (zerop (forward-line)) (< (line-end-position) end))
          (looking-at "[ \t]*:\\(\\S-+?\\):\\(?:[ \t]+\\|$\\)")
          (let ((name (match-string-no-properties 1))
                (start (match-end 0)))
            (end-of-line)
            (skip-chars-backward " \t" start)
            (push (list name (buffer-substring-no-properties start (point)) start) properties)))
        (nreverse properties)))))

(defun org-repeat-by-cron--join-continued (drawer)
  "Return DRAWER with each NAME+ line added to NAME, wherever that stands."
  (let* ((continued-p (lambda (line) (string-suffix-p "+" (car line))))
         (more (seq-filter continued-p drawer))
         (joined (if more (copy-tree (seq-remove continued-p drawer)) drawer)))
    (pcase-dolist (`(,name+ ,value ,start) more)
      (let ((name (substring name+ 0 -1)))
        (if-let* ((base (assoc-string name joined t)))
            (setf (nth 1 base) (string-trim (concat (nth 1 base) " " value)))
          (push (list name value start) joined))))
    joined))

(defun org-repeat-by-cron--lookup (names drawer)
  "Return the first element of DRAWER that has one of NAMES and a value."
  (let (found)
    (while (and names (not found))
      (setq found (assoc-string (pop names) drawer t))
      (when (member (nth 1 found) '("" "nil")) (setq found nil)))
    found))

(defun org-repeat-by-cron--properties (&optional drawer)
  "Return our properties of the entry, as a plist.
DRAWER, which is joined, saves reading them again."
  (when-let* ((drawer (or drawer (org-repeat-by-cron--join-continued (org-repeat-by-cron--drawer)))))
    (cl-loop for (key names) in (org-repeat-by-cron--table)
             for found = (org-repeat-by-cron--lookup names drawer)
             when found nconc (list key (nth 1 found)))))

(defun org-repeat-by-cron--property (key &optional drawer)
  "Return the entry's property KEY as (NAME VALUE START), or as (NAME) if absent.
An entry with org-reschedule-by-rule's names goes on with them.
DRAWER saves reading the properties again."
  (let* ((drawer (org-repeat-by-cron--join-continued (or drawer (org-repeat-by-cron--drawer))))
         (names (car (alist-get key (org-repeat-by-cron--table)))))
    (or (org-repeat-by-cron--lookup names drawer)
        (assoc-string (car names) drawer t)
        (and (cdr names)
             (org-repeat-by-cron--lookup '("RESCHEDULE_CRON" "RESCHEDULE_INTERVAL") drawer)
             (cdr names))
        (list (car names)))))

(provide 'org-repeat-by-cron-drawer)
;;; org-repeat-by-cron-drawer.el ends here
